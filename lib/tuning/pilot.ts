// Tuning's pilot: the estimates that measured the noise in its rounds, and more if they are needed.
import type { AnyForecast } from "../advice/advise.ts";
import { forecast, PRECISION, type WalkOptions } from "../advice/forecast.ts";
import { particleForecast } from "../advice/particles/forecast.ts";
import { readParticlePilot } from "../advice/particles/pilot.ts";
import { readPilot } from "../advice/pilot.ts";
import type { walkTables } from "../advice/walk.ts";
import { InputError } from "../check.ts";
import { sum } from "../numeric/arrays.ts";
import { type Adaptation, evenlyFrom } from "./adapt.ts";
import { ESTIMATES_AT_A_POINT, sampleNoise } from "./noise.ts";
import type { Target, Terms } from "./target.ts";

/** Each enlargement is made at this many typical points. A product's noise varies more between them. */
const POINTS = { average: 20, estimator: 40 };
/** No more single estimates than this are taken from the rounds. */
const MOST_REUSED = 100_000;
/** A point's own constant is found well enough from this many single estimates. */
const ENOUGH_AT_A_POINT = 24;

export class TuningPilot<P> {
  /** The estimates made for the pilot alone. */
  drawn = 0;
  /** At each point: an average's single estimates, or else whole ones at the rounds' last m. */
  #logs: number[][] = [];
  #isAverage: boolean;

  constructor(private target: Target<P>, private chain: Adaptation<P>) {
    this.#isAverage = !target.study.estimator;
    const samples = this.#isAverage ? chain.kept.flatMap(({ noise }) => noise) : chain.noise;
    for (const { estimates } of samples.toReversed()) {
      if (this.size < MOST_REUSED) this.#add(estimates);
    }
  }

  get size(): number {
    return sum(this.#logs.map((logs) => logs.length));
  }

  get isConstant(): boolean {
    return this.#logs.every((logs) => logs.every((log) => log === logs[0] && log > -Infinity));
  }

  #add(estimates: readonly Terms[]): void {
    const termsOf = ({ log, nonZero, zeros }: Terms): number[] => {
      const hasTerms = this.#isAverage && nonZero.length + zeros > 0;
      return hasTerms ? nonZero.concat(Array(zeros).fill(-Infinity)) : [log];
    };
    this.#logs.push(estimates.flatMap(termsOf));
  }

  /** Draw up to `size` estimates in all. An average draws `batch` at a time, to share its start-up. */
  async enlarge(size: number, batch: number): Promise<void> {
    const { target, chain } = this;
    const isSound = (logs: number[]): boolean =>
      !this.#isAverage || logs.length >= ENOUGH_AT_A_POINT;
    const usable = sum(this.#logs.filter(isSound).map((logs) => logs.length));
    if (usable >= size) return;
    const fewest = this.#isAverage ? ENOUGH_AT_A_POINT : ESTIMATES_AT_A_POINT;
    const points = this.#isAverage ? POINTS.average : POINTS.estimator;
    const each = Math.max(fewest, Math.ceil((size - usable) / points));
    const m = this.#isAverage ? Math.min(batch, each) : chain.m;
    const calls = this.#isAverage ? Math.ceil(each / m) : each;
    target.session.expect(points * calls);
    // Each enlargement takes other points, since their own variety is part of the noise.
    const draws = chain.draws.slice(0, Math.ceil(chain.draws.length * size / (size + this.drawn)));
    for (const point of evenlyFrom(draws, points)) {
      if (target.session.mustStop()) return;
      const { estimates } = await sampleNoise(target, point, m, calls);
      this.#add(estimates);
      this.drawn += this.#logs.at(-1)!.length;
    }
    this.#logs = this.#logs.filter(isSound);
  }

  forecast(walk: WalkOptions, tablesOf: typeof walkTables): AnyForecast {
    const { m } = this.chain;
    const logs = this.#logs.flat();
    const by = this.#logs.flatMap((own, point) => own.map(() => point));
    if (logs.every((log) => log === -Infinity)) {
      throw new InputError(
        `Even with m = ${m}, nearly every estimate is zero. Improve the estimator or, in ABC, widen the tolerance.`,
      );
    }
    const drew = { drew: true };
    if (this.#isAverage) {
      return forecast(readPilot(logs, "log", by, drew), walk, PRECISION, tablesOf);
    }
    return particleForecast(readParticlePilot(logs, m, "log", by, drew), walk, tablesOf);
  }
}
