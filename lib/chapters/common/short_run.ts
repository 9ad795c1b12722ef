// Runs short enough to wait for. A cell and a live panel make them in the same way.
import { checkInteger, valuesOfM } from "../../check.ts";
import { type SummaryRow, summaryRows } from "../../diagnostics/summary.ts";
import { part, repeat, watched } from "../../mcmc/control.ts";
import type { Study } from "../../mcmc/study.ts";
import { Chain } from "../../sweep/chain.ts";

export interface RunLength {
  iterations: number;
  /** A run is cut short if m × iterations would pass this. */
  maxSamples: number;
}

export interface ShortRun {
  m: number;
  /** The length that it has when finished. */
  iterations: number;
  seed: number;
  rows: SummaryRow[];
  /** The first coordinate, y, at evenly spaced iterations, x. */
  trace: { x: number; y: number }[];
}

export const MOST_M = 100_000;
const MOST_ITERATIONS = 2_000_000;
const FEWEST_ITERATIONS = 10;
const STEPS = 400;

export function lengthAt(m: number, { iterations, maxSamples }: RunLength): number {
  checkInteger("iterations", iterations, FEWEST_ITERATIONS, MOST_ITERATIONS);
  checkInteger("maxSamples", maxSamples, 1, 1e12);
  const affordable = Math.floor(Number((maxSamples / m).toPrecision(2)));
  return Math.max(FEWEST_ITERATIONS, Math.min(iterations, affordable));
}

/** Makes a run a step at a time. Each step gives a function that summarises the run so far. */
export function* runInSteps(
  study: Study,
  m: number,
  iterations: number,
  seed: number,
): Generator<() => ShortRun> {
  const run = { m, iterations, seed, replicate: 1 };
  const chain = new Chain(study, run, () => performance.now() / 1000);
  const trace: ShortRun["trace"] = [];
  const soFar = (): ShortRun => {
    const rows = summaryRows({ ...run, iterations: chain.done }, chain.result());
    return { m, iterations, seed, rows, trace: [...trace] };
  };
  const steps = Math.min(STEPS, iterations);
  for (let step = 1; step <= steps; step++) {
    chain.advance(Infinity, Math.round(step * iterations / steps));
    trace.push({ x: chain.done, y: chain.x[0] });
    yield soFar;
  }
}

/** One run at each m. Its numbers are those that `sweep` gives for the same length and seed. */
export function shortRuns(
  study: Study,
  options: RunLength & { m: number | readonly number[]; seed: number },
): Promise<ShortRun[]> {
  const ms = valuesOfM(options.m, MOST_M);
  return watched("Sampling", async (control) => {
    const runs: ShortRun[] = [];
    for (const [k, m] of ms.entries()) {
      const iterations = lengthAt(m, options);
      const steps = runInSteps(study, m, iterations, options.seed);
      let soFar!: () => ShortRun;
      await repeat(Math.min(STEPS, iterations), () => {
        soFar = steps.next().value;
      }, part(control, k / ms.length, (k + 1) / ms.length));
      runs.push(soFar());
    }
    return runs;
  });
}
