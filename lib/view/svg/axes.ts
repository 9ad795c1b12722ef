// @ts-types="@types/d3-array"
import { extent, range, ticks as roundTicks } from "d3-array";
// @ts-types="@types/d3-scale"
import { scaleLinear, scaleLog } from "d3-scale";
import type { Axis } from "../figure.ts";

export interface Scale {
  type: "log" | "linear";
  domain: [number, number];
  ticks: number[];
  tickFormat(value: number): string;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const DECIMALS = new Intl.NumberFormat("en", { maximumSignificantDigits: 10 });

/** Plot would print 0.001 as "1m", beside a parameter called m. */
export function plainTick(value: number): string {
  return DECIMALS.format(value + 0).replace("-", "−");
}

function powerTick(value: number): string {
  const [mantissa, exponent] = value.toExponential(0).split("e").map(Number);
  const raised = String(exponent).replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return mantissa === 1 ? `10${raised}` : `${mantissa}×10${raised}`;
}

/** d3 takes its count as a hint, and may give more. */
function linearTicks(low: number, high: number, most: number): number[] {
  let count = most;
  while (count > 1 && roundTicks(low, high, count).length > most + 1) count--;
  return roundTicks(low, high, count);
}

/** d3 would give nine ticks to a decade or one; these can all be labelled. */
function logTicks(low: number, high: number, most: number): number[] {
  if (high / low < 4) return linearTicks(low, high, most);
  const decades = range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1);
  const at = (mantissas: number[]): number[] =>
    decades.flatMap((decade) => mantissas.map((k) => Number(`${k}e${decade}`)))
      .filter((tick) => tick >= low && tick <= high);
  const fine = [at([1, 2, 5]), at([1, 3])].find((ticks) => ticks.length <= most);
  const powers = at([1]);
  const stride = Math.ceil(powers.length / most);
  return fine ?? powers.filter((_, i) => i % stride === 0);
}

export function isDrawable(value: number | undefined, axis: Axis): value is number {
  return Number.isFinite(value) && (!axis.log || value! > 0);
}

/** Where a value lies along a scale, from 0 to 1. */
export function positionOn({ type, domain }: Pick<Scale, "type" | "domain">): {
  (value: number): number;
  invert(position: number): number;
} {
  return type === "log" ? scaleLog(domain, [0, 1]) : scaleLinear(domain, [0, 1]);
}

function domainFor(type: Scale["type"], values: number[], room: number): [number, number] {
  const [least = 1, greatest = 1] = extent(values);
  if (least < greatest && room === 0) return [least, greatest];
  if (least < greatest) {
    const position = positionOn({ type, domain: [least, greatest] });
    return [position.invert(-room), position.invert(1 + room)];
  }
  return type === "log" ? [least / 1.65, least * 1.65] : [least - 0.5, least + 0.5];
}

/** A scale that holds the values with a little room, and has about `most` ticks at the most. */
export function scaleFor(
  axis: Axis,
  values: (number | undefined)[],
  most: number,
  room: number,
): Scale {
  const type = axis.log ? "log" : "linear";
  const drawable = [...values, ...axis.include ?? []].filter((value) => isDrawable(value, axis));
  const [low, high] = domainFor(type, drawable, room);
  const chosen = axis.ticks?.filter((tick) => tick >= low && tick <= high);
  const ticks = chosen ?? (axis.log ? logTicks : linearTicks)(low, high, most);
  const extreme = axis.log && high / low >= 4 && ticks.some((tick) => tick < 1e-3 || tick > 1e4);
  return { type, domain: [low, high], ticks, tickFormat: extreme ? powerTick : plainTick };
}
