import { range } from "../numeric/arrays.ts";
import type { Axis } from "./figure.ts";

export interface Scale {
  type: "log" | "linear";
  domain: [number, number];
  ticks: number[];
  tickFormat(value: number): string;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function plain(value: number): string {
  return (Number(value.toPrecision(10)) + 0).toLocaleString("en", { maximumFractionDigits: 10 })
    .replace("-", "−");
}

// Plot would print 0.001 as "1m", beside a parameter called m.
function power(value: number): string {
  const [mantissa, exponent] = value.toExponential(0).split("e").map(Number);
  const raised = String(exponent).replace("-", "⁻").replace(
    /\d/g,
    (digit) => SUPERSCRIPTS[Number(digit)],
  );
  return `${mantissa === 1 ? "" : `${mantissa}×`}10${raised}`;
}

function linearTicks(low: number, high: number, most: number): number[] {
  const unit = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map((multiple) => multiple * unit).find((size) =>
    (high - low) / size <= most
  )!;
  return range(Math.ceil(low / step), Math.floor(high / step)).map((k) => k * step);
}

function logTicks(low: number, high: number, most: number): number[] {
  if (high / low < 4) return linearTicks(low, high, most);
  const decades = range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)));
  const at = (mantissas: number[]): number[] =>
    decades.flatMap((decade) => mantissas.map((k) => Number(`${k}e${decade}`))).filter((tick) =>
      tick >= low && tick <= high
    );
  const fine = [at([1, 2, 5]), at([1, 3])].find((ticks) => ticks.length <= most), whole = at([1]);
  return fine ?? whole.filter((_, i) => i % Math.ceil(whole.length / most) === 0);
}

export function isDrawable(value: number | undefined, axis: Axis): value is number {
  return Number.isFinite(value) && (!axis.log || value! > 0);
}

/** A scale that holds the values with a little room, and has at most `most` ticks. */
export function scaleFor(
  axis: Axis,
  values: (number | undefined)[],
  most: number,
  room: number,
): Scale {
  const forward = axis.log ? Math.log : Number, back = axis.log ? Math.exp : Number;
  const all = [...values, ...axis.include ?? []].filter((value) => isDrawable(value, axis)).map((
    value,
  ) => forward(value));
  const least = all.reduce((a, b) => Math.min(a, b), all[0] ?? 0),
    greatest = all.reduce((a, b) => Math.max(a, b), least);
  const pad = greatest > least ? room * (greatest - least) : 0.5;
  const low = back(least - pad), high = back(greatest + pad);
  const ticks = axis.ticks?.filter((tick) => tick >= low && tick <= high) ??
    (axis.log ? logTicks : linearTicks)(low, high, most);
  const extreme = axis.log && high / low >= 4 && ticks.some((tick) => tick < 1e-3 || tick > 1e4);
  return {
    type: axis.log ? "log" : "linear",
    domain: [low, high],
    ticks,
    tickFormat: extreme ? power : plain,
  };
}
