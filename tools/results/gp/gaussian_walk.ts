// A stand-in for the study's chain that costs the same at any m: the walk on N(0, I), with each
// estimate drawn from the law of the average. It shows what a run of a given length would report.
// @ts-types="@types/d3-array"
import { bisectLeft } from "d3-array";
import { lawOfMean, type NoiseLaw, valuesOf } from "../../../lib/advice/noise_law.ts";
import { summariseSeries } from "../../../lib/diagnostics/blocks.ts";
import type { Run } from "../../../lib/diagnostics/run.ts";
import { PARAMETERS } from "../../../lib/models/gp/definition.ts";
import { LAMBDA } from "../../../lib/models/gp/pilot.ts";
import { mean, times } from "../../../lib/numeric/arrays.ts";
import { bulkNormals } from "../../../lib/numeric/bulk_normals.ts";
import { stream } from "../../../lib/random/rng.ts";

/** What a simulated run reports, and its true error. */
export interface SimulatedRun {
  acceptance: number;
  /** Iterations over ESS, as the geometric mean over the coordinates. NaN if the chain never moved. */
  inefficiency: number;
  /** Of its means, averaged over the coordinates. The target's variance is 1. */
  squaredError: number;
}

const DIMENSION = PARAMETERS.length;
const MAX_WARMUP = 2000;

/** Turns an exponential variable into a draw of log W, by inverting the law's upper tail. */
function logNoiseFrom(law: NoiseLaw): (exponential: number) => number {
  const logs = valuesOf(law).map(Math.log);
  const rarities = new Float64Array(logs.length);
  let tail = 0;
  for (let i = logs.length - 1; i >= 0; i--) {
    tail += law.chances[i];
    rarities[i] = -Math.log(tail);
  }
  return (exponential) => logs[bisectLeft(rarities, exponential) - 1] ?? -Infinity;
}

/** The sum of two squared normals, halved, is exponential. */
function exponentialAt(normals: Float64Array, index: number): number {
  return (normals[index] ** 2 + normals[index + 1] ** 2) / 2;
}

/**
 * A function that makes one run of the stand-in. Like the study's runs, it starts at the mean with
 * a fresh estimate, discards a warm-up, and is judged by the library's ESS.
 */
export function gaussianWalk(
  single: NoiseLaw,
  { m, iterations }: Pick<Run, "m" | "iterations">,
): (seed: number, replicate: number) => SimulatedRun {
  const logNoise = logNoiseFrom(lawOfMean(single, m));
  const warmup = Math.min(MAX_WARMUP, Math.ceil(iterations / 10));
  const normals = bulkNormals(DIMENSION + 4);
  const paths = times(DIMENSION, () => new Float64Array(iterations));
  return (seed, replicate) => {
    normals.keyFrom(stream(seed, "gaussian walk", m, replicate));
    const x = new Float64Array(DIMENSION);
    let held = -Infinity;
    while (held === -Infinity) held = logNoise(exponentialAt(normals.next(), 0));
    let moves = 0;
    for (let t = -warmup; t < iterations; t++) {
      const z = normals.next();
      let proposed = logNoise(exponentialAt(z, DIMENSION));
      for (let k = 0; k < DIMENSION; k++) proposed -= (x[k] + LAMBDA * z[k]) ** 2 / 2;
      if (exponentialAt(z, DIMENSION + 2) > held - proposed) {
        for (let k = 0; k < DIMENSION; k++) x[k] += LAMBDA * z[k];
        held = proposed;
        if (t >= 0) moves++;
      }
      if (t < 0) continue;
      for (let k = 0; k < DIMENSION; k++) paths[k][t] = x[k];
    }
    const summaries = paths.map((path) => summariseSeries(path));
    const logEss = mean(summaries.map(({ ess }) => Math.log(ess)));
    return {
      acceptance: moves / iterations,
      inefficiency: iterations / Math.exp(logEss),
      squaredError: mean(summaries.map((summary) => summary.mean ** 2)),
    };
  };
}
