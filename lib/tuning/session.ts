// What the stages of one tuning share: the random stream, the journal, the clock and the progress.
import { type Control, SLICE_MILLISECONDS, yieldToEvents } from "../mcmc/control.ts";
import { fastStreamFrom } from "../numeric/fast_stream.ts";
import { type Rng, stream } from "../random/rng.ts";
import { Entries, type Journal } from "./journal.ts";

export interface SessionOptions {
  seed: number;
  /** Cut tuning short after about this long. */
  seconds?: number;
  /** For tuning as a whole. */
  progress?: Control;
  journal?: Journal;
}

/** Under a time limit, each stage must end by this share of it. */
const STAGES = {
  "finding the posterior": 0.35,
  "learning the proposal": 0.75,
  "looking for other modes": 0.82,
  "scanning bounded parameters": 0.87,
  "choosing m": 0.95,
};

export type TuningStage = keyof typeof STAGES;

/** The weight of the latest slice in the running mean of an estimate's time. */
const RECENT = 0.2;

export class Session {
  readonly rng: Rng;
  readonly entries: Entries | undefined;
  readonly cutShort: Set<TuningStage> = new Set();

  #callsAfterStage = 0;
  #control: Control;
  #limit: number;
  #began = performance.now();
  #stage: TuningStage = "finding the posterior";
  #callsLeftInStage = 0;
  #slice = { began: this.#began, calls: 0 };
  #millisecondsPerCall: number | undefined;
  #fraction = 0;

  constructor({ seed, seconds = Infinity, progress = {}, journal }: SessionOptions) {
    this.rng = fastStreamFrom(stream(seed, "tuning"));
    this.entries = journal && new Entries(journal);
    this.#control = progress;
    this.#limit = 1000 * seconds;
  }

  /** `callsAfterStage` is how many calls of the estimator are expected in the stages that follow. */
  begin(stage: TuningStage, callsAfterStage: number): void {
    this.#stage = stage;
    this.#callsAfterStage = callsAfterStage;
  }

  /** Say how many more calls of the estimator this stage is likely to make. */
  expect(calls: number): void {
    this.#callsLeftInStage = calls;
  }

  /** Whether the stage's time is up. Ask only when there is more to do, since it is recorded. */
  mustStop(): boolean {
    if (this.#limit === Infinity) return false;
    const isLate = performance.now() - this.#began > STAGES[this.#stage] * this.#limit;
    if (isLate) this.cutShort.add(this.#stage);
    return isLate;
  }

  /** Count a call of the estimator. Now and then, report the progress and let a signal through. */
  async afterCall(): Promise<void> {
    this.#callsLeftInStage--;
    this.#slice.calls++;
    if (performance.now() - this.#slice.began >= SLICE_MILLISECONDS) {
      this.#report();
      await yieldToEvents();
    }
    this.#control.signal?.throwIfAborted();
  }

  /** The share of the time that has gone, if the calls still expected take as long as recent ones. */
  #report(): void {
    const now = performance.now();
    const latest = (now - this.#slice.began) / this.#slice.calls;
    const earlier = this.#millisecondsPerCall ?? latest;
    this.#millisecondsPerCall = earlier + RECENT * (latest - earlier);
    this.#slice = { began: now, calls: 0 };
    const elapsed = now - this.#began;
    const callsLeft = Math.max(1, this.#callsLeftInStage) + this.#callsAfterStage;
    const total = Math.min(this.#limit, elapsed + callsLeft * this.#millisecondsPerCall);
    this.#fraction = Math.max(this.#fraction, Math.min(0.99, elapsed / total));
    this.#control.onProgress?.(this.#fraction);
  }
}
