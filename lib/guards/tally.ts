// Signs that values which should be logs are not.
import { maximum } from "../numeric/arrays.ts";

/** Fewer values than this prove nothing. */
const ENOUGH_VALUES = 200;
const MAX_KEPT = 2000;
/** A likelihood comes this near 0, as a share of its greatest value. A log would cross 0. */
const NEAR_ZERO = 1e-3;

/** It does no more work once it has its sample and has seen a negative value. */
export class Tally {
  count = 0;
  least = Infinity;
  most = -Infinity;
  #kept: number[] = [];

  add(value: number): void {
    this.count++;
    if (this.#kept.length < MAX_KEPT) this.#kept.push(Number(value));
    if (this.least < 0) return;
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  addAll(values: ArrayLike<number>): void {
    if (this.least < 0 && this.#kept.length >= MAX_KEPT) return;
    for (let i = 0; i < values.length; i++) this.add(values[i]);
  }

  get #variesAboveZero(): boolean {
    return this.count >= ENOUGH_VALUES && this.least >= 0 && this.most > this.least;
  }

  get staysAboveZero(): boolean {
    return this.#variesAboveZero && this.least <= NEAR_ZERO * this.most;
  }

  get looksLikeProbabilities(): boolean {
    return this.#variesAboveZero && this.most <= 1;
  }

  get isAllZeros(): boolean {
    return this.count >= ENOUGH_VALUES && this.least === 0 && this.most === 0;
  }

  /** Exact zeros, well above other values that are continuous: a mark for failure, not a log. */
  get mayHaveStrayZeros(): boolean {
    if (!this.#kept.includes(0)) return false;
    const others = this.#others;
    return new Set(others).size > 0.9 * others.length && maximum(others) < -0.5;
  }

  get hasStrayZeros(): boolean {
    return this.mayHaveStrayZeros && this.#others.length >= ENOUGH_VALUES / 2;
  }

  get #others(): number[] {
    return this.#kept.filter((value) => value !== 0 && value > -Infinity);
  }
}
