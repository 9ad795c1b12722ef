// One run of a study, advanced a slice at a time, with a bounded summary in place of its draws.
import { InputError, shown } from "../check.ts";
import type { Kernel, State } from "../mcmc/kernel.ts";
import { kernelOf, type Study } from "../mcmc/study.ts";
import { type ResumableRng, resumeStream, type RngState, stream } from "../random/rng.ts";
import { type Blocks, coarseMeans, emptyBlocks, record, summarise } from "../diagnostics/blocks.ts";
import type { Run, RunResult } from "../diagnostics/run.ts";

/** Everything needed to carry on exactly where a run stopped. */
export interface Snapshot<X = unknown> {
  /** Iterations so far; negative during the warm-up. */
  done: number;
  seconds: number;
  /** By the wall clock, which resolves runs shorter than a few ticks of the processor's. */
  wallSeconds: number;
  state: State<X>;
  rng: RngState;
  /** The acceptance indicator, then each quantity. */
  series: Blocks[];
}

/** A run in at most TRACE_ROWS rows: each one's length, acceptance rate and quantities' means. */
export type Trace = number[][];

const TRACE_ROWS = 500;
const MAX_WARMUP = 2000;
/** Linux counts a thread's time in hundredths of a second. */
const TICK = 0.01;

export class Chain<X> {
  #kernel: Kernel<X>;
  #rng: ResumableRng;
  #now: Omit<Snapshot<X>, "rng">;
  #warmup: number;

  /** `clock` gives seconds; the sampling time is read from it. */
  constructor(
    private study: Study<X>,
    readonly run: Run,
    private clock: () => number,
    saved?: Snapshot<X>,
  ) {
    this.#kernel = kernelOf(study, run.m);
    this.#rng = saved
      ? resumeStream(saved.rng)
      : stream(run.seed, run.m, run.replicate, study.name);
    this.#warmup = study.warmup ?? Math.min(MAX_WARMUP, Math.ceil(run.iterations / 10));
    this.#now = saved ?? {
      done: -this.#warmup,
      seconds: 0,
      wallSeconds: 0,
      state: this.#kernel.init(study.start, this.#rng),
      series: ["accepted", ...Object.keys(study.quantities)].map(() => emptyBlocks(run.iterations)),
    };
  }

  get done(): number {
    return this.#now.done;
  }

  get x(): X {
    return this.#now.state.x;
  }

  /** Sample for about this long, or up to iteration `until`. Where slices end changes no draw. */
  advance(milliseconds: number, until: number = this.run.iterations): void {
    const now = this.#now, deadline = performance.now() + milliseconds;
    for (let batch = 1; now.done < until;) {
      const warming = now.done < 0, began = performance.now(), before = this.clock();
      this.#sample(Math.min(now.done + batch, warming ? 0 : until));
      const ended = performance.now();
      if (!warming) {
        now.seconds += this.clock() - before;
        now.wallSeconds += (ended - began) / 1000;
      }
      if (ended >= deadline) return;
      if (ended - began < milliseconds / 16) batch *= 2;
    }
  }

  #sample(until: number): void {
    const now = this.#now, { series } = now;
    let values: number[] | undefined;
    for (; now.done < until; now.done++) {
      const next = this.#kernel.step(now.state, this.#rng), accepted = next !== now.state;
      now.state = next;
      if (now.done < 0) continue;
      if (accepted || !values) values = this.#quantitiesAt(next.x);
      record(series[0], now.done, accepted ? 1 : 0);
      for (let k = 0; k < values.length; k++) record(series[k + 1], now.done, values[k]);
    }
  }

  #quantitiesAt(x: X): number[] {
    return Object.entries(this.study.quantities).map(([name, quantity]) => {
      const value = quantity(x);
      if (Number.isFinite(value)) return value;
      throw new InputError(
        `The quantity ${shown(name)} is ${shown(value)} at x = ${
          JSON.stringify(x)
        }; return a finite number.`,
      );
    });
  }

  snapshot(): Snapshot<X> {
    return { ...this.#now, rng: this.#rng.state() };
  }

  /** The results so far. */
  result(): RunResult {
    const { series, seconds, wallSeconds, done } = this.#now;
    const [accepted, ...summaries] = series.map((blocks) => summarise(blocks, Math.max(0, done)));
    return {
      warmup: this.#warmup,
      seconds: Number(
        Math.min(wallSeconds, seconds < 5 * TICK ? seconds + TICK : seconds).toPrecision(6),
      ),
      acceptance: accepted.mean,
      acceptanceError: accepted.mcse,
      quantities: Object.keys(this.study.quantities).map((name, k) => ({ name, ...summaries[k] })),
    };
  }

  trace(): Trace {
    const columns = this.#now.series.map((blocks) => coarseMeans(blocks, TRACE_ROWS));
    return columns[0].lengths.map((length, i) => [length, ...columns.map(({ means }) => means[i])]);
  }
}
