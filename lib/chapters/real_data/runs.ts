// Runs on Seeds with one and the same random walk, so that only the estimator differs.
import { covariance, Matrix } from "ml-matrix";
import { usualScale } from "../../advice/walk.ts";
import { valuesOfM } from "../../check.ts";
import { isUntrusted } from "../../diagnostics/notes.ts";
import { perIteration, type SummaryRow, typical } from "../../diagnostics/summary.ts";
import { randomEffects } from "../../guards/filter/random_effects.ts";
import { randomWalk } from "../../mcmc/proposals.ts";
import seeds, { plates } from "../../models/real/seeds.ts";
import { times } from "../../numeric/arrays.ts";
import { onFreeScale } from "../../priors/mod.ts";
import type { Rng } from "../../random/rng.ts";
import { sweep } from "../../sweep/sweep.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { twoDigits } from "../common/wording.ts";
import { pointsOf } from "./fits.ts";
import * as noise from "./noise.ts";

type Runs = Record<noise.Method, SummaryRow[]>;

export interface RunOptions {
  m: number | readonly number[];
  iterations: number;
  /** A run is cut short so that m × iterations is about this. */
  maxSamples: number;
  seed: number;
}

function onLogScale({ a0, a1, a2, a12, tau }: noise.Point): number[] {
  return [a0, a1, a2, a12, Math.log(tau)];
}

/** Both estimators at each m. The walk has the covariance of the fit's draws. */
export async function runBoth(fit: readonly SummaryRow[], options: RunOptions): Promise<Runs> {
  const { iterations, maxSamples, seed } = options;
  const spread = covariance(new Matrix(pointsOf(fit).map(onLogScale))).to2DArray();
  const walk = {
    proposal: randomWalk(spread, usualScale(noise.DIMENSION)),
    start: onLogScale(noise.CENTRE),
  };
  const single = randomEffects(plates, 1);
  const logWeights = (x: noise.Point, m: number, rng: Rng): number[] =>
    times(m, () => single(x, rng));
  const studies = {
    whole: onFreeScale({ ...seeds, estimator: undefined, model: { logWeights } }),
    byPlate: onFreeScale(seeds),
  };
  const runs: Runs = { whole: [], byPlate: [] };
  for (const m of valuesOfM(options.m, noise.LARGEST_M)) {
    const settings = { m, iterations: Math.min(iterations, Math.ceil(maxSamples / m)), seed };
    for (const method of noise.METHODS) {
      runs[method].push(...await sweep({ ...studies[method], ...walk }, settings));
    }
  }
  return runs;
}

export function runsTable(runs: Runs): Table {
  const lines = noise.METHODS.flatMap((method) => {
    const coefficients = runs[method].filter((row) => row.quantity.startsWith("a"));
    return typical(coefficients, perIteration).map(({ m, value, low, high }) => {
      const own = coefficients.filter((row) => row.m === m);
      const [time, longest, shortest] = [value, low, high].map((rate) => twoDigits(1 / rate));
      return {
        estimator: noise.NAMES[method],
        m: formatNumber(m),
        "predicted τ": twoDigits(noise.predictedTime(method, m)),
        "the run's τ": Number.isNaN(value) ? "too few moves" : `${time} (${shortest}, ${longest})`,
        warning: own.some(isUntrusted) ? "yes" : "no",
        iterations: formatNumber(own[0].iterations),
      };
    });
  });
  return table(
    "Autocorrelation times. A run's is the geometric mean over the four coefficients, with a 90% interval.",
    lines,
  );
}
