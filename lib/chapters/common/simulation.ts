// Short simulations that check an exact answer.
import { asymptoticVariance } from "../../diagnostics/blocks.ts";
import type { Point } from "../../diagnostics/summary.ts";
import { finiteStudy } from "../../exact/study.ts";
import { type ClockedPath, poissonClock, unitIntegrals } from "../../mcmc/poisson_clock.ts";
import { kernelOf } from "../../mcmc/study.ts";
import type { Example } from "../../models/finite.ts";
import { stream } from "../../random/rng.ts";

/** φ at the chain's state, and the average noise W that the chain holds there. */
export interface Visit {
  value: number;
  noise: number;
}

/** A function that makes one step of P_m. */
export function stepper({ model, phi }: Example, m: number, seed: number): () => Visit {
  const study = finiteStudy(model, phi);
  const kernel = kernelOf(study, m);
  const rng = stream(seed, "finite", m);
  let state = kernel.init(study.start, rng);
  return () => {
    state = kernel.step(state, rng);
    return { value: phi[state.x], noise: Math.exp(state.logTarget) / model.target[state.x] };
  };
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

/** Ṽ from one path on the Poisson clock, with its 90% interval. */
export function clockedVariance(
  example: Example,
  m: number,
  duration: number,
  seed: number,
): Point {
  const path = clockedPath(example, m, duration, seed);
  const integrals = unitIntegrals(path, (x) => example.phi[x]);
  return { m, ...asymptoticVariance(integrals) };
}
