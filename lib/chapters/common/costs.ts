// c₀ and c₁ of the paper's two studies, from the stored rounds of timing.
// @ts-types="@types/d3-array"
import { groups } from "d3-array";
import { type Cost, fastestCost, type Timing } from "../../advice/cost.ts";
import type { Interval } from "../../diagnostics/summary.ts";
import { times } from "../../numeric/arrays.ts";
import { type Figure, figure, layer, level, M_AXIS, type Note } from "../../view/figure.ts";
import { note } from "../../view/groups.ts";
import { readOrigin, readPredicted } from "./predicted.ts";
import { span, twoDigits } from "./wording.ts";

export type TimedStudy = "gp" | "gp-mode" | "heat";

/** In seconds. */
export interface MeasuredCost extends Cost {
  /** c₀/c₁, with the least and the most that a fifth of the rounds gives. */
  ratio: Interval;
  rounds: Timing[][];
}

const PARTS = 5;

/** Timings do not support a third digit, and a slider can then stand exactly at the ratio. */
function ratioOf({ startup, perSample }: Cost): number {
  return Number((startup / perSample).toPrecision(2));
}

export function costFrom(rounds: Timing[][]): MeasuredCost {
  const cost = fastestCost(rounds);
  const value = ratioOf(cost);
  const size = Math.floor(rounds.length / PARTS);
  const parts = times(PARTS, (k) => rounds.slice(k * size, (k + 1) * size));
  const ratios = [value, ...parts.map((part) => ratioOf(fastestCost(part)))];
  const ratio = { value, low: Math.min(...ratios), high: Math.max(...ratios) };
  return { startup: value * cost.perSample, perSample: cost.perSample, ratio, rounds };
}

export function measuredCost(study: TimedStudy): MeasuredCost {
  const rows = readPredicted<Timing & { round: number }>(`costs-${study}.csv`);
  return costFrom(groups(rows, ({ round }) => round).map(([, timings]) => timings));
}

export function costFigure(cost: MeasuredCost): Figure {
  const { startup, perSample, ratio, rounds } = cost;
  const ms = rounds[0].map(({ m }) => m);
  const fastest = ms.map((m, i) => {
    return { x: m, y: 1e6 * Math.min(...rounds.map((round) => round[i].seconds)) };
  });
  const fitted = times(41, (k) => {
    const m = ms.at(-1)! ** (k / 40);
    return { x: m, y: 1e6 * (startup + perSample * m) };
  });
  const c0 = twoDigits(1e6 * startup);
  const c1 = twoDigits(1e6 * perSample);
  const centre = twoDigits(ratio.value);
  const spread = span(ratio);
  return figure({
    name: "cost",
    caption:
      `The time that an iteration takes in our code. The fitted line has c₀ = ${c0} µs and ` +
      `c₁ = ${c1} µs, so the start-up takes as long as ${centre} samples. Repeated timings put ` +
      `that ratio at ${spread}.`,
    alt: "The time of an iteration against m, with the fitted line.",
    height: 260,
    plots: [{
      x: M_AXIS,
      y: { label: "Microseconds", log: true },
      layers: [
        level("start-up, c₀", 1e6 * startup),
        layer("line", "c₀ + c₁m", "blue", fitted),
        layer("points", "measured", "red", fastest),
      ],
    }],
  });
}

export function costNote({ rounds }: MeasuredCost): Note {
  const { command, hardware, software } = readOrigin("costs.json");
  return note(
    "How the cost was timed",
    `We timed every m in turn, ${rounds.length} times over, so that a change in the machine's speed ` +
      "would affect every m alike. Other work on the machine can only add time, so we kept the " +
      "fastest timing of each m.",
    `Command: \`${command}\`, on ${hardware}, with ${software}.`,
  );
}
