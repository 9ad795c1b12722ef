// What `deno task predict` computes for the Gaussian-process study.
// docs/methods.md has the method.
import { mixingCurve } from "../../../lib/advice/mixing_curve.ts";
import {
  lawOf,
  lawOfMean,
  type NoiseLaw,
  secondMoment,
  valuesOf,
} from "../../../lib/advice/noise_law.ts";
import { solveMixing } from "../../../lib/advice/solve.ts";
import { type WalkTables, walkTables } from "../../../lib/advice/walk.ts";
import { independence } from "../../../lib/mcmc/proposals.ts";
import { PARAMETERS } from "../../../lib/models/gp/definition.ts";
import { LAMBDA } from "../../../lib/models/gp/pilot.ts";
import type { GpOptions } from "../../../lib/models/gp/study.ts";
import { best, mean, range, variance } from "../../../lib/numeric/arrays.ts";
import { studentQuantile } from "../../../lib/numeric/special.ts";
import { stream } from "../../../lib/random/rng.ts";
import { remembered } from "../../../lib/chapters/common/remembered.ts";
import type { Prediction } from "../../../lib/chapters/gp/curve.ts";
import type { ScalePrediction } from "../../../lib/chapters/gp/evidence.ts";
import { logitWeightLaw } from "./weights.ts";

const BATCHES = 20;
const OTHER_POINTS = 20;
/** From each proposal, in one batch or at one of the other points. */
export const DRAWS = 50_000;
export const SHELLS = 12;

/** Much quicker, and enough for comparing one law with another. */
export const FEW_SHELLS = 4;
const DIMENSION = PARAMETERS.length;

/** The paper's walk, on a Gaussian posterior. */
export const tablesWith: (shells: number) => WalkTables = remembered((shells) => {
  return walkTables({ dimension: DIMENSION, scale: LAMBDA, shells });
});

export interface WeightLaws {
  /** At the pilot's mean, from all the batches. */
  law: NoiseLaw;
  batches: NoiseLaw[];
  /** At points drawn from the pilot's Gaussian. */
  elsewhere: NoiseLaw[];
  /** The mean over the batches of the pooled chances' total, which should be 1. */
  totalChance: number;
}

export function mixture(laws: readonly NoiseLaw[]): NoiseLaw {
  const values = laws.flatMap((law) => [...valuesOf(law)]);
  const chances = laws.flatMap((law) => Array.from(law.chances, (chance) => chance / laws.length));
  return lawOf(values, chances);
}

export function findWeightLaws({ survey, pilot }: GpOptions, seed: number): WeightLaws {
  const found = range(1, BATCHES).map((batch) => {
    return logitWeightLaw(survey, pilot.mean, DRAWS, stream(seed, "weights", batch));
  });
  const posterior = independence(pilot.mean, pilot.covariance);
  const elsewhere = range(1, OTHER_POINTS).map((point) => {
    const rng = stream(seed, "weights elsewhere", point);
    return logitWeightLaw(survey, posterior.draw(pilot.mean, rng), DRAWS, rng).law;
  });
  const batches = found.map(({ law }) => law);
  const totalChance = mean(found.map((each) => each.totalChance));
  return { law: mixture(batches), batches, elsewhere, totalChance };
}

/** The prediction at any m. */
export function predictor({ law, batches, elsewhere }: WeightLaws): (m: number) => Prediction {
  const fine = tablesWith(SHELLS);
  const coarse = tablesWith(FEW_SHELLS);
  const centre = mixingCurve(law, fine);
  const lightest = mixingCurve(best(elsewhere, (each) => -secondMoment(each)), fine);
  const heaviest = mixingCurve(best(elsewhere, secondMoment), fine);
  const replicates = batches.map((batch) => mixingCurve(batch, coarse));
  const quantile = studentQuantile(0.95, batches.length - 1);
  return (m) => {
    const { acceptance, inefficiency } = centre(m);
    const repeats = replicates.map((curve) => curve(m).inefficiency);
    const margin = quantile * Math.sqrt(variance(repeats) / repeats.length) / mean(repeats);
    return {
      m,
      acceptance,
      inefficiency,
      inefficiency_low: inefficiency * (1 - margin),
      inefficiency_high: inefficiency * (1 + margin),
      inefficiency_lightest: lightest(m).inefficiency,
      inefficiency_heaviest: heaviest(m).inefficiency,
    };
  };
}

export function predictScale(law: NoiseLaw, m: number, lambda: number): ScalePrediction {
  const tables = walkTables({ dimension: DIMENSION, scale: lambda, shells: SHELLS });
  const { acceptance, inefficiency } = solveMixing(lawOfMean(law, m), tables);
  return { m, lambda, acceptance, inefficiency };
}
