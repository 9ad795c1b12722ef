// Reading what was stored in format 1, which kept no holding times, halves or units.
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import type { Stretches } from "../diagnostics/blocks.ts";
import { hasDrift } from "../diagnostics/drift.ts";
import { tailFromAcceptance } from "../diagnostics/holding.ts";
import type { Halves } from "../diagnostics/rhat.ts";
import type { QuantityResult, RunResult } from "../diagnostics/run.ts";
import { dot, maximum, sum } from "../numeric/arrays.ts";
import type { Snapshot } from "./checkpoint.ts";

/** A run's CSV file has nine digits, too few to judge a quantity with a smaller sd/|mean|. */
const RESOLUTION = 1e-7;
/** Sums of squares in unit 1 are sound for values that lie between 1/RANGE and RANGE apart. */
const RANGE = 1e140;

/** The halves' means come from the stretches. The rest of the sum of squares lies within them. */
function halvesFrom({ lengths, means }: Stretches, { mean, sd }: QuantityResult): Halves {
  const middle = Math.floor(lengths.length / 2);
  const halves = [[0, middle], [middle, lengths.length]].map(([from, to]) => {
    const own = lengths.slice(from, to);
    return { length: sum(own), centre: dot(own, means.slice(from, to)) / sum(own) };
  });
  const n = sum(lengths);
  const between = sum(halves.map(({ length, centre }) => length * (centre - mean) ** 2));
  const within = Math.sqrt(Math.max(0, (n - 1) * sd ** 2 - between) / (n - 2));
  return { length: n / 2, means: halves.map(({ centre }) => centre), sds: [within, within] };
}

/** Add what the notes need to a run's result, from the text of the run's CSV file. */
export function upgradedResult<T extends RunResult>(result: T, csv: string): T {
  const rows = Papa.parse<string[]>(csv, { delimiter: ",", skipEmptyLines: true }).data.slice(1);
  const column = (j: number): number[] => rows.map((row) => Number(row[j]));
  const lengths = column(0);
  const quantities = result.quantities.map((quantity, k) => {
    const isResolved = quantity.sd > RESOLUTION * Math.abs(quantity.mean);
    const means = isResolved ? column(k + 2) : lengths.map(() => NaN);
    const stretches = { lengths, means };
    return { ...quantity, halves: halvesFrom(stretches, quantity), drift: hasDrift(stretches) };
  });
  return { ...result, holding: tailFromAcceptance({ lengths, means: column(1) }), quantities };
}

/** Undefined if a quantity's squares overflowed or vanished, so that the run must start again. */
export function upgradedSnapshot(snapshot: Snapshot): Snapshot | undefined {
  const series = snapshot.series.map((blocks) => {
    const largestSum = maximum(blocks.sums.map(Math.abs));
    const reach = Math.max(Math.sqrt(maximum(blocks.squares)), largestSum / blocks.size);
    return { ...blocks, unit: 1, reach };
  });
  const isSound = series.every(({ reach }) => reach === 0 || (reach > 1 / RANGE && reach < RANGE));
  return isSound ? { ...snapshot, series, draws: series.slice(1).map(() => []) } : undefined;
}
