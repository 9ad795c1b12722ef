import { checkInteger } from "../check.ts";
import type { Rng } from "../random/rng.ts";
import type { Kernel } from "./kernel.ts";

export interface ClockedPath<X> {
  /** The chain is at x from this time until the next tick. The first is at time 0. */
  ticks: { time: number; x: X }[];
  duration: number;
}

const MAX_DURATION = 2e6;

/** Run a kernel for a whole number of time units, stepping at the ticks of a unit-rate Poisson process. */
export function poissonClock<X>(
  kernel: Kernel<X>,
  start: X,
  duration: number,
  rng: Rng,
): ClockedPath<X> {
  checkInteger("duration", duration, 1, MAX_DURATION);
  let state = kernel.init(start, rng);
  const ticks = [{ time: 0, x: start }];
  for (let time = rng.exponential(); time < duration; time += rng.exponential()) {
    state = kernel.step(state, rng);
    ticks.push({ time, x: state.x });
  }
  return { ticks, duration };
}

/** The integral of φ over each unit of time. This series' asymptotic variance is the path's. */
export function unitIntegrals<X>(
  { ticks, duration }: ClockedPath<X>,
  phi: (x: X) => number,
): Float64Array {
  const integrals = new Float64Array(duration);
  ticks.forEach(({ time, x }, k) => {
    const end = ticks[k + 1]?.time ?? duration;
    const value = phi(x);
    for (let unit = Math.floor(time); unit < end; unit++) {
      integrals[unit] += value * (Math.min(end, unit + 1) - Math.max(time, unit));
    }
  });
  return integrals;
}
