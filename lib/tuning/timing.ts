// The cost of an iteration, from few estimates: tuning has already warmed the model up.
import { type Cost, fastestCost, type Timing } from "../advice/cost.ts";
import { MAX_M } from "../check.ts";
import { pseudoMarginal } from "../mcmc/kernel.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { stream } from "../random/rng.ts";
import type { Session } from "./session.ts";

interface Plan {
  /** The fastest round counts, since other work only ever adds time. */
  rounds: { least: number; most: number };
  /** A batch ends with this many samples, if it has not lasted long enough by then. */
  batchSamples: number;
}

/** An estimator such as a filter checks its first passes, and is slow until it has been compiled. */
const PLANS: Record<"average" | "estimator", Plan> = {
  average: { rounds: { least: 2, most: 7 }, batchSamples: 64 },
  estimator: { rounds: { least: 20, most: 40 }, batchSamples: Infinity },
};
const BATCH_MILLISECONDS = 1;
/** After this long, no more than the least number of rounds is made. */
const ENOUGH_MILLISECONDS = 1000;
const SAMPLER_ROUNDS = 20;
/** The larger m is raised until it takes this many times as long as the smaller, within these limits. */
const SAMPLES_DOMINATE = 2;
const LARGEST = { m: 65_536, multiple: 128 };
/** Its tag in the journal, which no estimate has. */
const TAG = -1;

/** Seconds for all of an iteration but the estimate. */
function samplerSeconds(study: Study<unknown>): number {
  const kernel = pseudoMarginal((x) => study.model.logPrior(x), () => -Infinity, study.proposal);
  const rng = stream(0, "timing");
  const state = { x: structuredClone(study.start), logTarget: 0 };
  let fastest = Infinity;
  for (let round = 0; round < SAMPLER_ROUNDS; round++) {
    const began = performance.now();
    let count = 0;
    while (count === 0 || performance.now() - began < BATCH_MILLISECONDS) {
      kernel.step(state, rng);
      count++;
    }
    fastest = Math.min(fastest, (performance.now() - began) / 1000 / count);
  }
  return fastest;
}

/** A function that times a batch of estimates at a typical point. */
function stopwatch(
  study: Study<unknown>,
  m: number,
  plan: Plan,
  session: Session,
): () => Promise<Timing> {
  const estimator = estimatorOf(study, m);
  const rng = stream(0, "timing");
  const x = structuredClone(study.start);
  let count = 1;
  return async () => {
    const began = performance.now();
    for (let i = 0; i < count; i++) estimator(x, rng);
    const seconds = Math.max(1e-9, (performance.now() - began) / 1000 / count);
    await session.afterCall();
    count = Math.ceil(Math.min(plan.batchSamples / m, BATCH_MILLISECONDS / 1000 / seconds));
    return { m, seconds };
  };
}

async function estimatorCost(study: Study<unknown>, near: number, session: Session): Promise<Cost> {
  const began = performance.now();
  const plan = study.estimator ? PLANS.estimator : PLANS.average;
  const largest = study.estimator ? Math.min(MAX_M, LARGEST.multiple * near) : LARGEST.m;
  const sizes = study.estimator ? [Math.ceil(near / 2), 2 * near] : [1, 4];
  const watches = sizes.map((m) => stopwatch(study, m, plan, session));
  let rounds: Timing[][] = [];
  while (rounds.length < plan.rounds.most) {
    rounds.push([await watches[0](), await watches[1]()]);
    if (session.mustStop()) break;
    if (rounds.length < plan.rounds.least) continue;

    const [small, large] = [0, 1].map((k) => Math.min(...rounds.map((round) => round[k].seconds)));
    const larger = 4 * rounds[0][1].m;
    if (large < SAMPLES_DOMINATE * small && larger <= largest) {
      watches[1] = stopwatch(study, larger, plan, session);
      rounds = [];
    } else if (performance.now() - began > ENOUGH_MILLISECONDS) break;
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
