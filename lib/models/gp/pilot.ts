// The trial run that gives the random walk its start and its covariance.
import { Matrix } from "ml-matrix";
import { averagingKernel, type Model } from "../../mcmc/average.ts";
import { type Control, part } from "../../mcmc/control.ts";
import { randomWalk } from "../../mcmc/proposals.ts";
import { sum } from "../../numeric/arrays.ts";
import { sampleMoments } from "../../numeric/dense.ts";
import { stream } from "../../random/rng.ts";
import { PARAMETERS } from "./definition.ts";
import { nextCovariance, runRound } from "./rounds.ts";

export interface Pilot {
  mean: number[];
  covariance: number[][];
  /** Of the last round, from which the moments come. */
  iterations: number;
  acceptance: number;
}

/** The paper's values. */
export const LAMBDA = 0.9;
const PILOT_M = 100;

const TUNING_ROUNDS = [300, 300, 600, 1000, 2000];

/** The warm-up's rounds from θ = 0, on a fixed schedule and at the paper's m and scale. */
export async function runPilot(
  model: Model,
  iterations: number,
  seed: number,
  control: Control = {},
): Promise<Pilot> {
  const rng = stream(seed, "pilot");
  const rounds = [...TUNING_ROUNDS, iterations];
  const total = sum(rounds);
  let x = PARAMETERS.map(() => 0);
  let covariance = Matrix.eye(x.length).mul(0.1).to2DArray();
  let pilot!: Pilot;
  let done = 0;
  for (const length of rounds) {
    const kernel = averagingKernel(model, randomWalk(covariance, LAMBDA), PILOT_M);
    const share = part(control, done / total, (done + length) / total);
    const { states, moves } = await runRound(kernel, x, length, rng, share);
    const draws = states.map((state) => state.x);
    covariance = nextCovariance(covariance, draws, moves, length);
    x = draws[length - 1];
    done += length;
    const { mean } = sampleMoments(draws);
    pilot = { mean, covariance, iterations: length, acceptance: moves / length };
  }
  return pilot;
}
