// The guarantee on finite models, where each m's share of the best efficiency is known exactly.
import { underCost } from "../../advice/efficiency.ts";
import { guarantee, guaranteedM } from "../../advice/guarantee.ts";
import { checkInteger } from "../../check.ts";
import type { Point } from "../../diagnostics/summary.ts";
import { exactAnalysis } from "../../exact/analysis.ts";
import { NO_NOISE, type Noise } from "../../exact/model.ts";
import { type Example, noisyWalk, randomExample } from "../../models/finite.ts";
import { range, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { remembered } from "../common/remembered.ts";

export interface ExactShares {
  ratio: number;
  /** The m with the best guarantee. */
  safest: number;
  /** Each model's efficiency, 1/{cost × (V + var)}, as a share of its best. */
  models: { name: string; shares: Point[] }[];
}

/** One model at one cost: the share that an m reaches, and the share that it is assured. */
export interface Assurance {
  share: number;
  assured: number;
}

const MOST_RATIO = 99;
const SHOWN_M = [...range(1, 100), 130, 160, 200, 300, 500, 700, 1000, 2000];
const RANDOM = { models: 30, ms: range(1, 24), ratios: [0, 1, 3, 9], cores: [2, 3, 4, 8] };

function walkWith(noise: Noise): Example {
  const { model, phi } = noisyWalk(1);
  return { model: { ...model, noise: model.target.map(() => noise) }, phi };
}

function mixingOf({ model, phi }: Example, ms: readonly number[]): Point[] {
  return ms.map((m) => {
    const value = 1 / exactAnalysis(model, phi, m).continuousVariance;
    return { m, value, low: value, high: value };
  });
}

function hitOrMiss(chance: number): Noise {
  return { values: [0, 1 / chance], probs: [1 - chance, chance] };
}

const shownModels = remembered(() => [
  { name: "no noise", mixing: mixingOf(walkWith(NO_NOISE), SHOWN_M) },
  { name: "1 hit in 100", mixing: mixingOf(walkWith(hitOrMiss(0.01)), SHOWN_M) },
  { name: "1 hit in a million", mixing: mixingOf(walkWith(hitOrMiss(1e-6)), SHOWN_M) },
]);

/** The five-state walk of chapter 1 under three kinds of noise, when c₀/c₁ is `ratio`. */
export function exactShares(ratio: number): ExactShares {
  checkInteger("The ratio of costs", ratio, 0, MOST_RATIO);
  const cost = { startup: ratio, perSample: 1 };
  const models = shownModels().map(({ name, mixing }) => ({
    name,
    shares: underCost(mixing, cost),
  }));
  return { ratio, safest: guaranteedM(cost).m, models };
}

/** Random models' shares: of every m at several costs, and of one estimate on each core. */
export const randomAssurances = remembered((seed: number) => {
  const rng = stream(seed, "guarantee");
  const curves = times(RANDOM.models, () => mixingOf(randomExample(rng, false), RANDOM.ms));
  const everyM = curves.flatMap((mixing) =>
    RANDOM.ratios.flatMap((startup) => {
      const cost = { startup, perSample: 1 };
      const shares = underCost(mixing, cost);
      return shares.map(({ m, value }): Assurance => ({
        share: value,
        assured: guarantee(cost, m),
      }));
    })
  );
  const onePerCore = curves.flatMap((mixing) =>
    RANDOM.cores.map((cores) => {
      const shares = underCost(mixing, { startup: 0, perSample: 1 }, cores);
      return shares.find(({ m }) => m === cores)!.value;
    })
  );
  return { everyM, onePerCore };
});
