// The cost of an iteration, c₀ + c₁m: fitted to runs, or measured on a study.
import { Matrix, solve } from "ml-matrix";
import { kernelOf, type Study } from "../mcmc/study.ts";
import { stream } from "../random/rng.ts";

/** In any unit of time. */
export interface Cost {
  /** c₀, paid once an iteration. */
  startup: number;
  /** c₁ */
  perSample: number;
}

export interface Timing {
  m: number;
  seconds: number;
}

/** The time that an iteration takes with its m samples spread over the cores. */
export function iterationCost({ startup, perSample }: Cost, m: number, cores: number = 1): number {
  return startup + perSample * Math.ceil(m / cores);
}

/** Least squares on relative errors, so that the largest m does not decide c₀. */
export function fitCost(timings: readonly Timing[]): Cost {
  const along = (column: number[]): number =>
    column.reduce((a, b) => a + b) / column.reduce((a, b) => a + b * b, 0);
  const proportional = {
    startup: 0,
    perSample: along(timings.map(({ m, seconds }) => m / seconds)),
  };
  if (timings.every(({ m }) => m === timings[0].m)) return proportional;
  const design = new Matrix(timings.map(({ m, seconds }) => [1 / seconds, m / seconds]));
  const [startup, perSample] = solve(design, Matrix.ones(timings.length, 1)).to1DArray();
  return startup < 0 ? proportional : { startup, perSample: Math.max(perSample, 0) };
}

/** Seconds an iteration at m: the best of a few batches, since other work only ever adds time. */
export function timeIteration<X>(study: Study<X>, m: number, milliseconds: number): number {
  const kernel = kernelOf(study, m),
    rng = stream(0, "timing"),
    deadline = performance.now() + milliseconds;
  let state = kernel.init(study.start, rng), fastest = Infinity;
  do {
    const began = performance.now();
    let count = 0, elapsed = 0;
    for (let batch = 1; elapsed < milliseconds / 10; batch = Math.ceil(count / 4)) {
      for (let i = 0; i < batch; i++) state = kernel.step(state, rng);
      count += batch;
      elapsed = performance.now() - began;
    }
    fastest = Math.min(fastest, elapsed / count / 1000);
  } while (performance.now() < deadline);
  return fastest;
}

/** Time iterations at m = 1, 4, 16, … until the samples dominate. Each m takes twice `milliseconds`. */
export function measureCost<X>(study: Study<X>, milliseconds: number, maxM: number = 65_536): Cost {
  const timings: Timing[] = [];
  for (let m = 1; m <= maxM; m *= 4) {
    const seconds = timeIteration(study, m, milliseconds);
    timings.push({ m, seconds });
    if (seconds > 20 * timings[0].seconds || (m > 1 && seconds > milliseconds / 100)) break;
  }
  // A second pass, since the first began before the compiler had optimised anything.
  return fitCost(
    timings.map(({ m, seconds }) => ({
      m,
      seconds: Math.min(seconds, timeIteration(study, m, milliseconds)),
    })),
  );
}
