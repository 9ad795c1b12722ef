// Short simulations that check an exact answer.
import { asymptoticVariance } from "../../diagnostics/blocks.ts";
import { around, type Point } from "../../diagnostics/summary.ts";
import { finiteStudy } from "../../exact/study.ts";
import { type Control, repeat } from "../../mcmc/control.ts";
import type { Estimator } from "../../mcmc/kernel.ts";
import { type ClockedPath, poissonClock, unitIntegrals } from "../../mcmc/poisson_clock.ts";
import { kernelOf } from "../../mcmc/study.ts";
import type { Example } from "../../models/finite.ts";
import { mean, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";

/** A function that makes one step of P_m and gives φ there. */
export function stepper({ model, phi }: Example, m: number, seed: number): () => number {
  const study = finiteStudy(model, phi),
    kernel = kernelOf(study, m),
    rng = stream(seed, "finite", m);
  let state = kernel.init(study.start, rng);
  return () => phi[(state = kernel.step(state, rng)).x];
}

/** A run length that keeps the work about the same at any m. */
export function iterationsWithin(m: number, budget: number, startup: number = 10): number {
  return Math.max(50, Number((budget / (m + startup)).toPrecision(1)));
}

export async function simulatedVariance(
  example: Example,
  m: number,
  seed: number,
  control?: Control,
): Promise<Point> {
  const step = stepper(example, m, seed), values = new Float64Array(iterationsWithin(m, 6e6));
  await repeat(values.length, (i) => values[i] = step(), control);
  return { m, ...asymptoticVariance(values) };
}

export function clockedPath(
  { model, phi }: Example,
  m: number,
  duration: number,
  seed: number,
): ClockedPath<number> {
  const study = finiteStudy(model, phi);
  return poissonClock(kernelOf(study, m), study.start, duration, stream(seed, "clock", m));
}

export function clockedVariance(
  example: Example,
  m: number,
  duration: number,
  seed: number,
): Point {
  return {
    m,
    ...asymptoticVariance(
      unitIntegrals(clockedPath(example, m, duration, seed), (x) => example.phi[x]),
    ),
  };
}

/** E(W − 1)² for an estimator whose mean is known to be 1. */
export async function relativeVariance(
  estimator: Estimator<number[]>,
  m: number,
  draws: number,
  seed: number,
  control?: Control,
): Promise<Point> {
  const rng = stream(seed, "relative variance", m), squares = new Float64Array(draws);
  await repeat(draws, (i) => squares[i] = Math.expm1(estimator([], rng)) ** 2, control);
  return { m, ...around(mean(squares), Math.sqrt(variance(squares) / draws)) };
}
