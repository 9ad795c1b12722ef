// The fast filter. Each loop is a function of its own, so that V8 compiles the callbacks into it.
import { times } from "../../numeric/arrays.ts";
import { withFastStream } from "../../random/fast_stream.ts";
import type { Rng } from "../../random/rng.ts";
import type { StateSpace } from "./state_space.ts";

/** Fills in each particle's log weight, and gives the largest. */
function observe<X, S>(
  model: StateSpace<X, S>,
  x: X,
  particles: S[],
  t: number,
  logs: Float64Array,
): number {
  let top = -Infinity;
  for (let i = 0; i < logs.length; i++) {
    const log = model.logObservation(x, particles[i], t);
    logs[i] = log;
    if (log > top) top = log;
  }
  return top;
}

/** Turns log weights into the running sums of exp(log − top), and gives their total. */
function accumulate(weights: Float64Array, top: number): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    total += Math.exp(weights[i] - top);
    weights[i] = total;
  }
  return total;
}

/**
 * Systematic resampling, from the weights' running sums and one uniform. Child i's parent is
 * skips[0] + … + skips[i]: counting, unlike searching, has no branch for the processor to guess.
 */
export function resample(sums: Float64Array, uniform: number, skips: Int32Array): void {
  const m = sums.length;
  const total = sums[m - 1];
  const scale = m / total;
  skips.fill(0);
  // The last particle with any weight is never skipped, however the sums were rounded.
  for (let parent = 0; sums[parent] < total; parent++) {
    const childrenSoFar = Math.floor(sums[parent] * scale + uniform);
    if (childrenSoFar < m) skips[childrenSoFar]++;
  }
}

function propagate<X, S>(
  model: StateSpace<X, S>,
  x: X,
  parents: S[],
  skips: Int32Array,
  t: number,
  rng: Rng,
  children: S[],
): void {
  let parent = 0;
  for (let i = 0; i < skips.length; i++) {
    parent += skips[i];
    children[i] = model.move(x, parents[parent], t, rng);
  }
}

function pass<X, S>(model: StateSpace<X, S>, m: number, x: X, rng: Rng): number {
  const weights = new Float64Array(m);
  const skips = new Int32Array(m);
  let particles = times(m, () => model.initial(x, rng));
  let spare = particles.slice();
  let logEstimate = 0;
  for (let t = 0;; t++) {
    const top = observe(model, x, particles, t, weights);
    if (!Number.isFinite(top)) return top;
    logEstimate += top + Math.log(accumulate(weights, top) / m);
    if (t + 1 >= model.length) return logEstimate;
    resample(weights, rng.uniform(), skips);
    propagate(model, x, particles, skips, t + 1, rng, spare);
    [particles, spare] = [spare, particles];
  }
}

export function systematicPass<X, S>(model: StateSpace<X, S>, m: number, x: X, rng: Rng): number {
  return withFastStream(rng, (fast) => pass(model, m, x, fast));
}
