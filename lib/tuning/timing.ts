// The cost of an iteration, from few estimates: tuning has already warmed the model up.
import { type Cost, fastestCost, type Timing } from "../advice/cost.ts";
import { pseudoMarginal } from "../mcmc/kernel.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { stream } from "../random/rng.ts";
import type { Session } from "./session.ts";

/** The fastest of several rounds counts, since other work only ever adds time. */
const ROUNDS = { least: 2, most: 7, seconds: 1 };
/** A batch has about this many samples, or lasts this long if that is sooner. */
const BATCH = { samples: 64, seconds: 0.002 };
const SAMPLER_STEPS = 3000;
const LARGEST_M = 65_536;
/** An average is timed at m = 1, 4, 16, … until it takes this many times as long as at m = 1. */
const SAMPLES_DOMINATE = 2.5;
/** Its tag in the journal, which no estimate has. */
const TAG = -1;

/** Seconds for all of an iteration but the estimate. */
function samplerSeconds(study: Study<unknown>): number {
  const kernel = pseudoMarginal((x) => study.model.logPrior(x), () => -Infinity, study.proposal);
  const rng = stream(0, "timing");
  const state = { x: structuredClone(study.start), logTarget: 0 };
  let fastest = Infinity;
  for (let round = 0; round < ROUNDS.most; round++) {
    const began = performance.now();
    let count = 0;
    while (count < SAMPLER_STEPS && performance.now() - began < 1000 * BATCH.seconds) {
      kernel.step(state, rng);
      count++;
    }
    fastest = Math.min(fastest, (performance.now() - began) / 1000 / count);
  }
  return fastest;
}

/** A function that times a batch of estimates at a typical point. */
function stopwatch(study: Study<unknown>, m: number, session: Session): () => Promise<Timing> {
  const estimator = estimatorOf(study, m);
  const rng = stream(0, "timing");
  const x = structuredClone(study.start);
  let count = 1;
  return async () => {
    const began = performance.now();
    for (let i = 0; i < count; i++) estimator(x, rng);
    const seconds = Math.max(1e-9, (performance.now() - began) / 1000 / count);
    await session.afterCall(0);
    count = Math.ceil(Math.min(BATCH.samples / m, BATCH.seconds / seconds));
    return { m, seconds };
  };
}

async function estimatorCost(study: Study<unknown>, near: number, session: Session): Promise<Cost> {
  const began = performance.now();
  const sizes = study.estimator ? [Math.ceil(near / 2), 2 * near] : [1, 4];
  const watches = sizes.map((m) => stopwatch(study, m, session));
  let rounds: Timing[][] = [];
  while (rounds.length < ROUNDS.most) {
    const round = [];
    for (const watch of watches) round.push(await watch());
    rounds.push(round);
    if (session.mustStop()) break;
    if (rounds.length < ROUNDS.least) continue;

    const fastestAt = (k: number): number => Math.min(...rounds.map((one) => one.at(k)!.seconds));
    const isFlat = fastestAt(-1) < SAMPLES_DOMINATE * fastestAt(0);
    const larger = 4 * round.at(-1)!.m;
    if (!study.estimator && isFlat && larger <= LARGEST_M) {
      watches.splice(1, 1, stopwatch(study, larger, session));
      rounds = [];
    } else if (performance.now() - began > 1000 * ROUNDS.seconds) break;
  }
  return fastestCost(rounds);
}

/** Timings are no surer than this, and a short number can be typed again. */
function rounded(seconds: number): number {
  return Number(seconds.toPrecision(2));
}

/** The tuned study's c₀ and c₁ in seconds. Its own estimator, if it has one, is timed around `near`. */
export async function measureCost(
  study: Study<unknown>,
  near: number,
  session: Session,
): Promise<Cost> {
  const stored = session.entries?.read(TAG);
  if (stored) return { startup: stored[0], perSample: stored[1] };
  const cost = await estimatorCost(study, near, session);
  const startup = rounded(cost.startup + samplerSeconds(study));
  // A cost per sample too small to measure is still not zero.
  const perSample = rounded(Math.max(cost.perSample, startup * 1e-6));
  session.entries?.add(TAG, [startup, perSample]);
  return { startup, perSample };
}
