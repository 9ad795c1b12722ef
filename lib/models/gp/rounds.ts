// Adapting a walk in rounds: each round walks with the covariance that those before it found.
import { Matrix } from "ml-matrix";
import { type Control, repeat } from "../../mcmc/control.ts";
import type { Kernel, State } from "../../mcmc/kernel.ts";
import { sampleMoments } from "../../numeric/dense.ts";
import type { Rng } from "../../random/rng.ts";

export interface Round<X> {
  /** One for each iteration. */
  states: State<X>[];
  moves: number;
}

/** The last covariance counts for this many accepted moves, which keeps the next positive definite. */
const MEMORY = 10;

export async function runRound<X>(
  kernel: Kernel<X>,
  start: X,
  length: number,
  rng: Rng,
  control: Control,
): Promise<Round<X>> {
  const states: State<X>[] = [];
  let state = kernel.init(start, rng);
  let moves = 0;
  await repeat(length, () => {
    const next = kernel.step(state, rng);
    if (next.x !== state.x) moves++;
    state = next;
    states.push(state);
  }, control);
  return { states, moves };
}

/** The draws' covariance, blended with the last. That is halved if the chain hardly moved. */
export function nextCovariance(
  last: number[][],
  draws: readonly number[][],
  moves: number,
  iterations: number,
): number[][] {
  const weight = moves / (moves + MEMORY);
  const shrink = moves < iterations / 20 ? 0.5 : 1;
  const remembered = Matrix.mul(last, (1 - weight) * shrink);
  return Matrix.mul(sampleMoments(draws).covariance, weight).add(remembered).to2DArray();
}
