// The advice, and two rules that rival it, scored against solved curves.
import { adviceFrom } from "../../advice/advise.ts";
import { PILOT_SIZE } from "../../tuning/study_pilot.ts";
import { forecast } from "../../advice/forecast.ts";
import { mixingCurve } from "../../advice/mixing_curve.ts";
import { type Pilot, readPilot } from "../../advice/pilot.ts";
import { walkTables } from "../../advice/walk.ts";
import { usualScale } from "../../mcmc/proposals.ts";
import { gaussianProcess } from "../../models/gp/fast.ts";
import { maximum, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { storedOptions, storedWeightLaw } from "../gp/stored.ts";
import {
  HELD_OUT_PROBLEMS,
  type Noise,
  type Problem,
  SHELLS,
  TRIED_PROBLEMS,
} from "./known_laws.ts";

/** One pilot at one ratio of costs. Shares are of the true best efficiency. */
export interface Score {
  problem: string;
  held_out: number;
  seed: number;
  ratio: number;
  advised_m: number;
  advised: number;
  /** The worse end of the range. */
  range_end: number;
  guarantee_rule: number;
  variance_rule: number;
  /** 1 if the true iterations for an effective sample lie in the advised m's interval. */
  covered: number;
  heavy_warning: number;
  any_warning: number;
}

export const RATIOS = [0, 3, 10, 30, 100, 300, 1000, 2000];
/** What the advised m should reach, what it should where it warns of heavy tails, and the range. */
export const AIMS = { advised: 0.9, warned: 0.75, range: 0.8 } as const;

const POINTS = 20;
const SEARCHED = times(16 * 15, (k) => Math.round(2 ** (k / 16)));

function gpNoise(): Noise[] {
  const { survey, pilot } = storedOptions();
  const model = gaussianProcess(survey);
  return [{
    law: storedWeightLaw(),
    draw: (count, rng) => model.logWeights(pilot.mean, count, rng),
  }];
}

export const PROBLEMS: Problem[] = [
  { name: "Gaussian process", dimension: 6, noise: gpNoise },
  ...TRIED_PROBLEMS,
  ...HELD_OUT_PROBLEMS,
];

/** Where the noise varies, the pilot is made at random points, each with a constant of its own. */
function pilotFrom(noise: readonly Noise[], name: string, seed: number): Pilot {
  const rng = stream(seed, "audit", name);
  if (noise.length === 1) return readPilot(noise[0].draw(PILOT_SIZE, rng));
  const each = PILOT_SIZE / POINTS;
  const points = times(POINTS, () => {
    const { draw } = noise[Math.floor(rng.uniform() * noise.length)];
    const constant = 10 * rng.normal();
    return Array.from(draw(each, rng), (log) => log + constant);
  });
  return readPilot(points.flat(), "log", times(PILOT_SIZE, (i) => Math.floor(i / each)));
}

export function audit({ name, dimension, noise, heldOut }: Problem, seeds: number[]): Score[] {
  const noises = noise();
  const tables = walkTables({ dimension, scale: usualScale(dimension), shells: SHELLS });
  const truth = mixingCurve(noises.map(({ law }) => law), tables);
  return seeds.flatMap((seed) => {
    const foreseen = forecast(pilotFrom(noises, name, seed), { dimension });
    return RATIOS.map((ratio) => {
      const efficiency = (m: number): number => 1 / truth(m).inefficiency / (ratio + m);
      const top = maximum(SEARCHED.map(efficiency));
      const share = (m: number): number => Math.min(1, efficiency(m) / top);
      const advice = adviceFrom(foreseen, { startup: ratio, perSample: 1 });
      const { low, high } = advice.outlook.find(({ m }) => m === advice.m)!.iterations;
      const { inefficiency } = truth(advice.m);
      return {
        problem: name,
        held_out: Number(heldOut ?? false),
        seed,
        ratio,
        advised_m: advice.m,
        advised: share(advice.m),
        range_end: Math.min(...advice.range.map(share)),
        guarantee_rule: share(advice.guaranteeRule.m),
        variance_rule: advice.varianceRule ? share(advice.varianceRule.m) : NaN,
        covered: Number(low <= inefficiency && inefficiency <= high),
        heavy_warning: Number(advice.warnings.some((warning) => warning.includes("heavy-tailed"))),
        any_warning: Number(advice.warnings.length > 0),
      };
    });
  });
}

export function advisedMeetsAim(score: Score): boolean {
  return score.advised >= (score.heavy_warning ? AIMS.warned : AIMS.advised);
}

export function rangeMeetsAim(score: Score): boolean {
  return score.any_warning === 1 || score.range_end >= AIMS.range;
}
