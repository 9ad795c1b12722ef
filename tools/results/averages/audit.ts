// The advice, and two rules that rival it, scored against the prediction from the exact law.
import { codedAdviceFrom } from "../../../lib/advice/advise.ts";
import { PILOT_SIZE } from "../../../lib/tuning/study_pilot.ts";
import { forecast } from "../../../lib/advice/forecast.ts";
import { mixingCurve } from "../../../lib/advice/mixing_curve.ts";
import { type PooledPilot, readPilot } from "../../../lib/advice/pilot.ts";
import { walkTables } from "../../../lib/advice/walk.ts";
import { usualScale } from "../../../lib/mcmc/proposals.ts";
import { gaussianProcess } from "../../../lib/models/gp/fast.ts";
import { maximum, times } from "../../../lib/numeric/arrays.ts";
import { stream } from "../../../lib/random/rng.ts";
import { storedOptions, storedWeightLaw } from "../../../lib/chapters/gp/stored.ts";
import { type Noise, SHELLS } from "../../../lib/chapters/choosing/known_laws.ts";
import { RATIOS, type Score } from "../../../lib/chapters/choosing/audit.ts";
import { HELD_OUT_PROBLEMS, type Problem, TRIED_PROBLEMS } from "./problems.ts";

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
function pilotFrom(noise: readonly Noise[], name: string, seed: number): PooledPilot {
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
      const advice = codedAdviceFrom(foreseen, { startup: ratio, perSample: 1 });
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
        heavy_warning: Number(advice.warnings.some(({ code }) => code === "heavy-tail")),
        any_warning: Number(advice.warnings.length > 0),
      };
    });
  });
}
