// The fast filter: systematic resampling, a fast stream, and arrays that each step reuses.
// `| 0` rounds down, and lets V8 count in 32 bits.
import { withFastStream } from "../../numeric/fast_stream.ts";
import { toRunningSums } from "../../numeric/running_sums.ts";
import type { Rng } from "../../random/rng.ts";
import { reportZero } from "../latent/zeros.ts";
import { loopsByModel } from "./own_copy.ts";
import type { OnBadLog, StateSpace } from "./state_space.ts";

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
    const childrenSoFar = (sums[parent] * scale + uniform) | 0;
    if (childrenSoFar < m) skips[childrenSoFar]++;
  }
}

/** What stays the same throughout a pass. */
interface Setting<X, S> {
  model: StateSpace<X, S>;
  x: X;
  rng: Rng;
  onBadLog: OnBadLog;
}

/** The loops that call the model. */
interface Loops {
  begin<X, S>(setting: Setting<X, S>, m: number): S[];
  /** Fills in each particle's log weight, and gives the largest. */
  observe<X, S>(setting: Setting<X, S>, particles: S[], t: number, logs: Float64Array): number;
  move<X, S>(setting: Setting<X, S>, from: S[], skips: Int32Array, t: number, to: S[]): void;
}

const loopsFor = loopsByModel((): Loops => ({
  begin<X, S>({ model, x, rng }: Setting<X, S>, m: number): S[] {
    // Not by `times`: once that has made a list of objects, V8 boxes the numbers in all its lists.
    const particles: S[] = [];
    for (let i = 0; i < m; i++) particles.push(model.initial(x, rng));
    return particles;
  },
  observe({ model, x, onBadLog }, particles, t, logs): number {
    let top = -Infinity;
    const m = logs.length | 0;
    for (let i = 0; i < m; i++) {
      const log = model.logObservation(x, particles[i], t);
      if (typeof log !== "number") onBadLog(log, x, t);
      logs[i] = log;
      if (log <= top) continue;
      if (!(log < Infinity)) onBadLog(log, x, t);
      top = log;
    }
    return top;
  },
  move({ model, x, rng }, from, skips, t, to): void {
    let parent = 0;
    const m = skips.length | 0;
    for (let i = 0; i < m; i++) {
      parent += skips[i];
      to[i] = model.move(x, from[parent], t, rng);
    }
  },
}));

export function systematicPass<X, S>(
  model: StateSpace<X, S>,
  m: number,
  x: X,
  source: Rng,
  onBadLog: OnBadLog,
): number {
  const loops = loopsFor(model.logObservation, m * model.length);
  return withFastStream(source, (rng) => {
    const setting = { model, x, rng, onBadLog };
    let particles = loops.begin(setting, m);
    let spare = particles.slice();
    // The logs of the weights, and then their running sums.
    const weights = new Float64Array(m);
    const skips = new Int32Array(m);
    let logEstimate = 0;
    for (let t = 0;; t++) {
      const top = loops.observe(setting, particles, t, weights);
      if (top === -Infinity) {
        reportZero("time", t);
        return top;
      }
      toRunningSums(weights, top);
      logEstimate += top + Math.log(weights[m - 1] / m);
      if (t + 1 >= model.length) return logEstimate;
      resample(weights, rng.uniform(), skips);
      const parents = particles;
      loops.move(setting, parents, skips, t + 1, spare);
      particles = spare;
      spare = parents;
    }
  });
}
