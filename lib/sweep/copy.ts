// One copy of a study, and all that a sweep asks of it. It is the same on a worker and off one.
import { type Cost, measureCost } from "../advice/cost.ts";
import { textsOf, type Warning } from "../check.ts";
import type { Run, RunResult } from "../diagnostics/run.ts";
import { inspect, inspectSpec } from "../guards/inspect.ts";
import { guardExit, Monitor } from "../guards/monitor.ts";
import { startsByName } from "../guards/starts.ts";
import { guardedStudy, monitoredStudy } from "../guards/study.ts";
import { yieldToEvents } from "../mcmc/control.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import type { Study } from "../mcmc/study.ts";
import { onFreeScale } from "../priors/mod.ts";
import type { Snapshot, Trace } from "../store/checkpoint.ts";
import { type Identity, identityOf, type IdentityOptions } from "../store/fingerprint.ts";
import { threadSeconds } from "../store/provenance.ts";
import { checkTunable } from "../tuning/limits.ts";
import { tune, type TuneOptions, type Tuning } from "../tuning/tune.ts";
import { tunedStudy } from "../tuning/tuned_study.ts";
import { Chain } from "./chain.ts";
import { checkHasLatent } from "./latent.ts";

/** What can be told of a study without an estimate. */
export interface Outline extends Pick<Study<unknown>, "name" | "warmup"> {
  quantities: string[];
  hasProposal: boolean;
  hasEstimator: boolean;
  warnings: Warning[];
}

/** Tuning's progress, or all its steps so far. */
export type Report = { fraction: number } | { steps: unknown[] };

export interface Listener {
  signal?: AbortSignal;
  onReport?(report: Report): void;
}

const TIMING_MILLISECONDS = 20;

/** The same record with more warnings, each once. It has no such field if there are none. */
export function withWarnings<T extends { cautions?: string[] }>(
  record: T,
  warnings: readonly Warning[],
): T {
  const { cautions: earlier = [], ...rest } = record;
  const cautions = [...new Set([...earlier, ...textsOf(warnings)])];
  return (cautions.length > 0 ? { ...rest, cautions } : rest) as T;
}

export class StudyCopy {
  /** On the free scale, with the proposal left out if it is to be learnt. */
  #spec: StudySpec<unknown>;
  #study: Study<unknown>;
  #hasIndependenceMoves = false;
  /** Those of the run that is open. */
  #chain!: Chain<unknown>;
  #monitor!: Monitor;

  constructor(private written: StudySpec<unknown>) {
    const free = onFreeScale<unknown>(written);
    this.#study = completeStudy(free);
    this.#spec = { ...this.#study, proposal: free.proposal ?? undefined };
    checkTunable(this.#spec);
  }

  outline(): Outline {
    const { name, warmup, quantities, estimator } = this.#study;
    const hasEstimator = Boolean(estimator);
    const hasProposal = this.#spec.proposal !== undefined;
    const warnings = inspectSpec(this.written, this.#spec);
    return {
      name,
      warmup,
      quantities: Object.keys(quantities),
      hasProposal,
      hasEstimator,
      warnings,
    };
  }

  identify(options: IdentityOptions): Identity {
    return identityOf(this.#study, options);
  }

  inspect(m: number): Warning[] {
    return inspect(this.#study, m, this.written);
  }

  checkHasLatent(m: number): void {
    new Monitor().during(() => checkHasLatent(guardedStudy(this.#study), m));
  }

  /** Undefined if the model fails, which is better reported by the run that meets it. */
  time(greatestM: number): Cost | undefined {
    const study = guardedStudy(this.#study);
    try {
      return new Monitor().during(() => measureCost(study, TIMING_MILLISECONDS, greatestM));
    } catch {
      return undefined;
    }
  }

  /** `steps` are those of an earlier attempt, which was interrupted. */
  async tune(options: TuneOptions, steps: unknown[], listener: Listener = {}): Promise<Tuning> {
    const { signal, onReport } = listener;
    const isLearnt = !this.#spec.proposal;
    // What this monitor sees is dropped. Tuning goes far afield, and the runs are monitored anyway.
    const study = monitoredStudy(this.#study, new Monitor());
    const spec = isLearnt ? { ...study, proposal: undefined, starts: startsByName(study) } : study;

    const journal = { results: steps, save: () => onReport?.({ steps }) };
    const progress = { signal, onProgress: (fraction: number) => onReport?.({ fraction }) };
    const releaseExit = guardExit();
    try {
      return await tune(spec, { ...options, progress, journal });
    } finally {
      releaseExit();
    }
  }

  /** From now on, the study is as this tuning leaves it. */
  adopt(tuning: Tuning): void {
    this.#study = tunedStudy(this.#spec, tuning);
    this.#hasIndependenceMoves = tuning.independence !== undefined;
  }

  open(run: Run, saved?: Snapshot): void {
    const study = guardedStudy(this.#study);
    this.#monitor = new Monitor();
    for (const text of saved?.cautions ?? []) this.#monitor.raise({ code: "stored", text });
    this.#chain = this.#monitor.during(() => new Chain(study, run, threadSeconds, saved));
  }

  /** Sample for about this long. `done` counts the iterations, and is negative in the warm-up. */
  async advance(milliseconds: number): Promise<{ done: number; warnings: Warning[] }> {
    this.#monitor.during(() => this.#chain.advance(milliseconds));
    await yieldToEvents();
    return { done: this.#chain.done, warnings: this.#monitor.warnings() };
  }

  snapshot(): Snapshot {
    return withWarnings(this.#chain.snapshot(), this.#monitor.warnings());
  }

  finish(): { result: RunResult; trace: Trace } {
    const result = withWarnings(this.#chain.result(), this.#monitor.warnings());
    if (this.#hasIndependenceMoves) result.hasIndependenceMoves = true;
    return { result, trace: this.#chain.trace() };
  }
}
