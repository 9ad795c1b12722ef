// The trial run that gives the random walk its start and its covariance.
import { Matrix } from "ml-matrix";
import { averagingKernel, type Model } from "../../mcmc/average.ts";
import { type Control, part, repeat } from "../../mcmc/control.ts";
import { randomWalk } from "../../mcmc/proposals.ts";
import { sum } from "../../numeric/arrays.ts";
import { sampleMoments } from "../../numeric/dense.ts";
import { stream } from "../../random/rng.ts";
import { PARAMETERS } from "./definition.ts";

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
/** The last covariance counts for this many accepted moves, which keeps the next positive definite. */
const MEMORY = 10;

/** From θ = 0, each round walks with the covariance that the one before it found. */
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
    const draws: number[][] = [];
    let state = kernel.init(x, rng);
    let moves = 0;
    const step = (): void => {
      const next = kernel.step(state, rng);
      if (next !== state) moves++;
      state = next;
      draws.push(state.x);
    };
    await repeat(length, step, part(control, done / total, (done + length) / total));
    done += length;

    const found = sampleMoments(draws);
    const weight = moves / (moves + MEMORY);
    const shrink = moves < length / 20 ? 0.5 : 1;
    const remembered = Matrix.mul(covariance, (1 - weight) * shrink);
    covariance = Matrix.mul(found.covariance, weight).add(remembered).to2DArray();
    x = state.x;
    pilot = { mean: found.mean, covariance, iterations: length, acceptance: moves / length };
  }
  return pilot;
}
