// A few calls of a study's functions, chosen so that common slips show. docs/checks.md lists them.
import type { InputError, Warning } from "../check.ts";
import { type Estimator, pseudoMarginal } from "../mcmc/kernel.ts";
import { isDiscrete } from "../mcmc/layout.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { resumeStream, type Rng, stream } from "../random/rng.ts";
import { Monitor, warn } from "./monitor.ts";
import { drawsFrom, slipInProposal } from "./proposal_probes.ts";
import { guardedStudy } from "./study.ts";

const STEPS = 16;
/** The chain goes on for as long as its estimates look suspect, within these limits. */
const MAX_STEPS = 1000;
const MAX_MILLISECONDS = 2000;
/** An iterative solver that starts from its last answer agrees with itself only so far. */
const TOLERANCE = 1e-6;

const OWN_STATE: Warning = {
  code: "own-state",
  text:
    "The model has a generator or a memory of its own, since the same x and rng gave two values, so runs cannot be resumed exactly, and replicates may share their noise: draw only from the rng that is passed in, and keep nothing random between calls.",
};
const FIXED_NOISE: Warning = {
  code: "fixed-noise",
  text:
    "The estimates ignore rng, yet change with m, so each has the same error and the posterior is wrong: draw from the rng that is passed in, not from a fixed seed or grid.",
};
const REMEMBERED: Warning = {
  code: "remembered-estimates",
  text:
    "The model remembers its estimate at each x, so the noise is never redrawn and the posterior is wrong: cache only what is not random.",
};
const ALL_ZEROS: Warning = {
  code: "all-zeros",
  text:
    "Every log estimate is 0, which is a likelihood of 1, so the data have no say: return logs, with -Infinity for a miss or a failed simulation.",
};

function differ(a: number, b: number): boolean {
  return a !== b && !(Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a)));
}

/** Errors other than refusals are left to the run, which says where it met them. */
function attempt<T>(monitor: Monitor, probe: () => T): T | undefined {
  try {
    return monitor.during(probe);
  } catch (error) {
    // By name, since the study may have imported another copy of the library.
    if ((error as InputError)?.name === "InputError") throw error;
  }
}

/** The study must be guarded. */
class ModelProbe<X> {
  #estimate: Estimator<X>;
  readonly start: X;
  steps = 0;
  #noise = stream(0, "probe's noise");
  #origin = this.#noise.state();
  /** The points of a short chain, with the estimates that the estimator gave. */
  #seen: { x: X; log: number }[] = [];

  constructor(private study: Study<X>, private m: number, private monitor: Monitor) {
    this.#estimate = estimatorOf(study, m);
    this.start = structuredClone(study.start);
  }

  get #isNoisy(): boolean {
    return JSON.stringify(this.#noise.state()) !== JSON.stringify(this.#origin);
  }

  #logTarget(x: X, rng: Rng, estimate: Estimator<X> = this.#estimate): number {
    const prior = this.study.model.logPrior(x);
    if (prior === -Infinity) return prior;
    return prior + estimate(x, rng);
  }

  /** Not yet known to be logs; or all misses, from some source other than rng. */
  get #isSuspect(): boolean {
    const { logs, priors } = this.monitor;
    if (priors.least >= 0 && priors.most > priors.least) return true;
    if (logs.mayHaveStrayZeros) return !logs.hasStrayZeros;
    const isConstant = logs.least === logs.most;
    if (logs.least >= 0) return !isConstant || this.#isNoisy;
    return !this.#isNoisy && this.#seen.every(({ log }) => log === -Infinity);
  }

  /** The study's guards do the checking. `init` is avoided, as it may take 10,000 estimates. */
  #runChain(): void {
    const { model, proposal } = this.study;
    const kernel = pseudoMarginal<X>((x) => model.logPrior(x), (x) => {
      const log = this.#estimate(x, this.#noise);
      this.#seen.push({ x, log });
      return log;
    }, proposal);
    const rng = stream(0, "probe's chain");
    const deadline = performance.now() + MAX_MILLISECONDS;
    let state = { x: this.start, logTarget: -Infinity };
    for (; this.steps < MAX_STEPS; this.steps++) {
      if (this.steps >= STEPS && (!this.#isSuspect || performance.now() > deadline)) return;
      state = kernel.step(state, rng);
    }
  }

  #replay(estimate?: Estimator<X>): number {
    return this.#logTarget(structuredClone(this.study.start), resumeStream(this.#origin), estimate);
  }

  /** A hit that does not come again, though nothing was drawn from rng. */
  #hitsByChance(): boolean {
    const hit = this.#seen.find(({ log }) => log > -Infinity);
    if (this.#isNoisy || !hit) return false;
    return differ(hit.log, this.#estimate(hit.x, this.#noise));
  }

  #changesWithM(first: number): boolean {
    try {
      return differ(first, this.#replay(estimatorOf(this.study, 4 * this.m)));
    } catch {
      // The study may not allow that m.
      return false;
    }
  }

  /** A chain on a continuous space never comes back, and so loses nothing by such a cache. */
  #remembers(drewAtFirst: boolean): boolean {
    const comesBack = this.#seen.every(({ x }) => isDiscrete(x));
    if (!comesBack || drawsFrom(this.#origin, (rng) => this.#logTarget(this.start, rng))) {
      return false;
    }
    if (drewAtFirst || this.study.estimator) return drewAtFirst;
    // An earlier run may have filled the cache.
    const logs = Array.from(this.study.model.logWeights(this.start, this.m, this.#noise));
    return logs.some((log) => differ(log, logs[0]));
  }

  run(): void {
    const first = this.#logTarget(this.start, this.#noise);
    const drewAtFirst = this.#isNoisy;
    this.#runChain();
    if (this.#isNoisy && this.monitor.logs.isAllZeros) warn(ALL_ZEROS);
    // What follows would only say the same thing less clearly.
    if (this.monitor.warnings().length > 0) return;
    if (differ(first, this.#replay()) || this.#hitsByChance()) warn(OWN_STATE);
    else if (!this.#isNoisy && this.#changesWithM(first)) warn(FIXED_NOISE);
    else if (this.#remembers(drewAtFirst)) warn(REMEMBERED);
  }
}

/** Warnings from a short chain, and from replays of the estimator and the proposal. */
export function probe<X>(study: Study<X>, m: number): Warning[] {
  const random = stream(0, "Math.random").uniform;
  const monitor = new Monitor(random);
  const model = attempt(monitor, () => {
    const modelProbe = new ModelProbe(guardedStudy(study), m, monitor);
    modelProbe.run();
    return modelProbe;
  });
  const warnings = monitor.warnings();
  if (!model || monitor.sawOwnNoise) return warnings;
  // Under a monitor of its own, to which a replay would seem to be a fixed stream.
  const slip = attempt(new Monitor(random), () => slipInProposal(study, model.start, model.steps));
  return slip ? [...warnings, slip] : warnings;
}
