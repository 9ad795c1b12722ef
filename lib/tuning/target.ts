// The posterior as tuning sees it. Each estimate has a stream of its own, and goes into the journal.
import { InputError } from "../check.ts";
import type { Estimator } from "../mcmc/kernel.ts";
import { numbersOf } from "../mcmc/layout.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { logMeanExp, sum } from "../numeric/arrays.ts";
import { withKeyedStream } from "../numeric/fast_stream.ts";
import type { Rng } from "../random/rng.ts";
import type { Session } from "./session.ts";

/** A log estimate and, if it is an average, the first of its terms. */
export interface Terms {
  log: number;
  /** The logs of those that are not zero. */
  nonZero: number[];
  zeros: number;
}

const MOST_TERMS = 100;
/** A model that fails this many times running is broken, and has not merely overflowed. */
const MOST_FAILURES = 500;
const TAGS = 1e6;

function firstTerms(logs: ArrayLike<number>): number[] {
  const nonZero = [];
  let zeros = 0;
  for (let i = 0; i < logs.length && nonZero.length < MOST_TERMS; i++) {
    if (logs[i] === -Infinity) zeros++;
    else nonZero.push(logs[i]);
  }
  return [zeros, ...nonZero];
}

/** P is the type of tuning's points, and `toStudy` makes the study's x of one. */
export class Target<P> {
  /** The first error that was counted as a zero. */
  failure: unknown;
  #failuresInARow = 0;
  #latest: { m: number; estimator: Estimator<unknown> } | undefined;

  /**
   * A search overshoots to points that no tuned chain would propose, where a sound model may
   * overflow. If `isSearch`, an error therefore counts as a zero. The run itself stops at an error.
   */
  constructor(
    readonly study: Study<unknown>,
    readonly session: Session,
    readonly toStudy: (point: P) => unknown,
    private isSearch: boolean,
  ) {}

  logPrior(point: P): number {
    try {
      return this.#checked("prior", this.study.model.logPrior(this.toStudy(point)), point);
    } catch (error) {
      return this.#asZero(error);
    }
  }

  /** The log prior plus a fresh log estimate. */
  async logTarget(point: P, m: number): Promise<number> {
    const prior = this.logPrior(point);
    return prior === -Infinity ? prior : prior + await this.logEstimate(point, m);
  }

  /** A log estimate on the stream that `key` names. The same key gives the same random numbers. */
  async logEstimate(point: P, m: number, key?: number): Promise<number> {
    const estimator = this.estimator(m);
    const [log] = await this.#journalled(point, m, (x, rng) => [estimator(x, rng)], key);
    return log;
  }

  async terms(point: P, m: number): Promise<Terms> {
    const estimator = this.estimator(m);
    const [log, zeros = 0, ...nonZero] = await this.#journalled(point, m, (x, rng) => {
      if (this.study.estimator) return [estimator(x, rng)];
      const logs = this.study.model.logWeights(x, m, rng);
      return [logMeanExp(logs), ...firstTerms(logs)];
    });
    return { log, nonZero, zeros };
  }

  estimator(m: number): Estimator<unknown> {
    if (this.#latest?.m !== m) this.#latest = { m, estimator: estimatorOf(this.study, m) };
    return this.#latest.estimator;
  }

  async #journalled(
    point: P,
    m: number,
    compute: (x: unknown, rng: Rng) => number[],
    key: number = this.session.rng.uniform(),
  ): Promise<number[]> {
    const { entries } = this.session;
    const tag = entries ? tagOf(key, m, point) : 0;
    const stored = entries?.read(tag);
    const numbers = stored?.length ? stored : this.#attempt(point, key, compute);
    if (entries && !stored) {
      // An estimator that stores something in x must be called again on resuming.
      const leftPointAlone = tagOf(key, m, point) === tag;
      entries.add(tag, leftPointAlone ? numbers : []);
    }
    await this.session.afterCall();
    return numbers;
  }

  #attempt(point: P, key: number, compute: (x: unknown, rng: Rng) => number[]): number[] {
    try {
      const numbers = withKeyedStream(key, (rng) => compute(this.toStudy(point), rng));
      this.#checked("estimate", numbers[0], point);
      this.#failuresInARow = 0;
      return numbers;
    } catch (error) {
      this.#failuresInARow++;
      if (this.#failuresInARow === MOST_FAILURES) throw error;
      return [this.#asZero(error)];
    }
  }

  #checked(what: string, log: number, point: P): number {
    if (log < Infinity) return log;
    const position = positionOf(this.study, this.toStudy(point));
    throw new InputError(
      `The log ${what} is ${log} at ${position}; return a finite number, or -Infinity for a zero.`,
    );
  }

  #asZero(error: unknown): number {
    // No overflow leaves a variable undefined.
    if (!this.isSearch || error instanceof ReferenceError) throw error;
    this.failure ??= error;
    return -Infinity;
  }
}

function tagOf(key: number, m: number, point: unknown): number {
  const isVector = Array.isArray(point) && point.every(Number.isFinite);
  const total = sum(isVector ? point : numbersOf(point));
  const mixture = key + Math.sqrt(m) + Math.abs(total);
  return Math.round(TAGS * (mixture % 1)) || 0;
}

/** A point as the user would write it, to three digits. */
export function positionOf(study: Study<unknown>, x: unknown): string {
  const short = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(3)) : value;
  const text = JSON.stringify(study.natural?.(x) ?? x, short);
  return text.replaceAll('"', "").replaceAll(/[,:]/g, "$& ");
}
