// The cost of an iteration, c₀ + c₁m: fitted to runs, or measured on a study.
import { Matrix, solve } from "ml-matrix";
import { MAX_M } from "../check.ts";
import { kernelOf, type Study } from "../mcmc/study.ts";
import { dot, sum } from "../numeric/arrays.ts";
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

const ROUNDS = 10;
const MILLISECONDS = 100;

/** The time that an iteration takes with its m samples spread over the cores. */
export function iterationCost({ startup, perSample }: Cost, m: number, cores: number = 1): number {
  return startup + perSample * Math.ceil(m / cores);
}

/** Least squares on relative errors, so that the largest m does not decide c₀. */
export function fitCost(timings: readonly Timing[]): Cost {
  const rates = timings.map(({ m, seconds }) => m / seconds);
  const proportional = { startup: 0, perSample: sum(rates) / dot(rates, rates) };
  if (timings.every(({ m }) => m === timings[0].m)) return proportional;
  const design = new Matrix(timings.map(({ m, seconds }) => [1 / seconds, m / seconds]));
  const [startup, perSample] = solve(design, Matrix.ones(timings.length, 1)).to1DArray();
  return startup < 0 ? proportional : { startup, perSample: Math.max(perSample, 0) };
}

/** A function that runs the chain at m for about so long, and gives the seconds for an iteration. */
function stopwatch<X>(study: Study<X>, m: number): (milliseconds: number) => number {
  const kernel = kernelOf(study, m);
  const rng = stream(0, "timing");
  // At a small m every estimate may be zero, so the chain does not wait for a first one.
  let state = { x: study.start, logTarget: -Infinity };
  return (milliseconds) => {
    const began = performance.now();
    let count = 0;
    let elapsed = 0;
    for (let batch = 1; elapsed < milliseconds; batch = Math.ceil(count / 4)) {
      for (let i = 0; i < batch; i++) state = kernel.step(state, rng);
      count += batch;
      elapsed = performance.now() - began;
    }
    return elapsed / count / 1000;
  };
}

/** Seconds an iteration at m: the best of a few batches, since other work only ever adds time. */
export function timeIteration<X>(study: Study<X>, m: number, milliseconds: number): number {
  const time = stopwatch(study, m);
  const deadline = performance.now() + milliseconds;
  let fastest = Infinity;
  do fastest = Math.min(fastest, time(milliseconds / ROUNDS)); while (performance.now() < deadline);
  return fastest;
}

/**
 * Rounds that each time every m in turn, for `milliseconds` each. A change in the machine's speed
 * then falls on all m alike, and spares the ratio c₀/c₁.
 */
export function* timingRounds<X>(
  study: Study<X>,
  ms: readonly number[],
  milliseconds: number,
): Generator<Timing[], never> {
  const watches = ms.map((m) => stopwatch(study, m));
  while (true) yield ms.map((m, i) => ({ m, seconds: watches[i](milliseconds) }));
}

/** The cost from each m's fastest round. */
export function fastestCost(rounds: readonly Timing[][]): Cost {
  return fitCost(rounds[0].map(({ m }, i) => {
    const seconds = Math.min(...rounds.map((round) => round[i].seconds));
    return { m, seconds };
  }));
}

/** Time iterations at m = 1, 4, 16, … until the samples dominate. Each m takes twice `milliseconds`. */
export function measureCost<X>(study: Study<X>, milliseconds: number, maxM: number = 65_536): Cost {
  // This first pass finds the values of m, and lets the compiler optimise the model.
  const first: Timing[] = [];
  for (let m = 1; m <= maxM; m *= 4) {
    const seconds = timeIteration(study, m, milliseconds);
    first.push({ m, seconds });
    if (seconds > 20 * first[0].seconds || (m > 1 && seconds > milliseconds / 100)) break;
  }
  return refinedCost(study, first, milliseconds);
}

/** The cost to advise with. A study's own estimator is timed around `near`, the m of its pilot. */
export function studyCost<X>(study: Study<X>, near: number): Cost {
  function around(): Cost {
    const ms = new Set([Math.ceil(near / 4), near, Math.min(MAX_M, 4 * near)]);
    const first = [...ms].map((m) => ({ m, seconds: timeIteration(study, m, MILLISECONDS) }));
    return refinedCost(study, first, MILLISECONDS);
  }
  const { startup, perSample } = study.estimator ? around() : measureCost(study, MILLISECONDS);
  // A cost per sample too small to measure is still not zero.
  return { startup, perSample: Math.max(perSample, startup * 1e-6) };
}

function refinedCost<X>(study: Study<X>, first: Timing[], milliseconds: number): Cost {
  const ms = first.map(({ m }) => m);
  const deadline = performance.now() + milliseconds * ms.length;
  const rounds = [first];
  for (const round of timingRounds(study, ms, milliseconds / ROUNDS)) {
    rounds.push(round);
    if (performance.now() >= deadline) break;
  }
  return fastestCost(rounds);
}
