// The fast filter. V8 compiles a callback into a loop only if that call has never met another
// function, which halves the time. So a watched pass, on a wrapped model, has calls of its own.
import { toRunningSums } from "../../numeric/running_sums.ts";
import { withFastStream } from "../../numeric/fast_stream.ts";
import type { Rng } from "../../random/rng.ts";
import { objectToLog, refuse, refuseLog } from "../../guards/filter/checks.ts";
import type { StateSpace } from "./state_space.ts";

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

function checked(log: number, x: unknown, t: number): number {
  if (typeof log !== "number") objectToLog(log, refuse);
  if (!(log < Infinity)) refuseLog(log, x, t);
  return log;
}

/** One pass's particles, and the arrays that each of its steps reuses. */
interface Swarm<X, S> {
  model: StateSpace<X, S>;
  watched: StateSpace<X, S> | undefined;
  x: X;
  rng: Rng;
  particles: S[];
  spare: S[];
  /** Their logs, and then their running sums. */
  weights: Float64Array;
  skips: Int32Array;
}

/** Fills in each particle's log weight, and gives the largest. */
function observe<X, S>({ model, watched, x, particles, weights }: Swarm<X, S>, t: number): number {
  let top = -Infinity;
  for (let i = 0; i < weights.length; i++) {
    if (watched) weights[i] = checked(watched.logObservation(x, particles[i], t), x, t);
    else weights[i] = checked(model.logObservation(x, particles[i], t), x, t);
    if (weights[i] > top) top = weights[i];
  }
  return top;
}

function propagate<X, S>(swarm: Swarm<X, S>, t: number): void {
  const { model, watched, x, rng, particles: parents, spare: children, skips } = swarm;
  let parent = 0;
  for (let i = 0; i < skips.length; i++) {
    parent += skips[i];
    if (watched) children[i] = watched.move(x, parents[parent], t, rng);
    else children[i] = model.move(x, parents[parent], t, rng);
  }
  swarm.particles = children;
  swarm.spare = parents;
}

export function systematicPass<X, S>(
  model: StateSpace<X, S>,
  watched: StateSpace<X, S> | undefined,
  m: number,
  x: X,
  source: Rng,
): number {
  return withFastStream(source, (rng) => {
    // Not by `times`: once that has made a list of objects, V8 boxes the numbers in all its lists.
    const particles: S[] = [];
    for (let i = 0; i < m; i++) particles.push((watched ?? model).initial(x, rng));
    const weights = new Float64Array(m);
    const skips = new Int32Array(m);
    const swarm = { model, watched, x, rng, particles, spare: particles.slice(), weights, skips };
    let logEstimate = 0;
    for (let t = 0;; t++) {
      const top = observe(swarm, t);
      if (top === -Infinity) return top;
      toRunningSums(weights, top);
      logEstimate += top + Math.log(weights[m - 1] / m);
      if (t + 1 >= model.length) return logEstimate;
      resample(weights, rng.uniform(), skips);
      propagate(swarm, t + 1);
    }
  });
}
