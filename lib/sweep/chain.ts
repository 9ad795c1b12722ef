// One run of a study, advanced a slice at a time, with a bounded summary in place of its draws.
import { coarseMeans, emptyBlocks, halvesOf, record, summarise } from "../diagnostics/blocks.ts";
import { hasDrift } from "../diagnostics/drift.ts";
import { holdingTail, noHolds, recordStep, tailFromAcceptance } from "../diagnostics/holding.ts";
import type { Run, RunResult } from "../diagnostics/run.ts";
import type { Kernel } from "../mcmc/kernel.ts";
import { estimatorOf, kernelOf, startOf, type Study } from "../mcmc/study.ts";
import { type ResumableRng, resumeStream, stream } from "../random/rng.ts";
import type { Snapshot, Trace } from "../store/checkpoint.ts";
import { lengthened, nextDrawAt } from "../store/lengthen.ts";
import { LatentKeeper } from "./latent.ts";

const TRACE_ROWS = 500;
const USUAL_WARMUP = 2000;
/** Linux counts a thread's time in hundredths of a second. */
const TICK = 0.01;

export function warmupOf<X>(study: Pick<Study<X>, "warmup">, run: Run): number {
  return run.warmup ?? study.warmup ?? Math.min(USUAL_WARMUP, Math.ceil(run.iterations / 10));
}

export class Chain<X> {
  #kernel: Kernel<X>;
  #rng: ResumableRng;
  #now: Omit<Snapshot<X>, "rng">;
  #warmup: number;
  #logPrior: (x: X) => number;
  #latent?: LatentKeeper<X>;
  #quantities: [string, (x: X) => number][];

  /** `clock` gives seconds; the sampling time is read from it. */
  constructor(
    study: Study<X>,
    readonly run: Run,
    private clock: () => number,
    saved?: Snapshot<X>,
  ) {
    const { m, replicate, iterations, seed } = run;
    const earlier = saved && lengthened(saved, run);
    const estimator = estimatorOf(study, m);
    this.#latent = run.latent ? new LatentKeeper(estimator, run, earlier?.latentStates) : undefined;
    const chosen = this.#latent?.estimator ?? estimator;
    this.#kernel = kernelOf({ ...study, estimator: () => chosen }, m);
    this.#logPrior = (x) => study.model.logPrior(x);
    this.#quantities = Object.entries(study.quantities);
    this.#rng = saved ? resumeStream(saved.rng) : stream(seed, m, replicate, study.name);
    const firstLength = saved?.series[0].length ?? iterations;
    this.#warmup = saved?.warmup ?? warmupOf(study, { ...run, iterations: firstLength });
    this.#now = earlier ?? {
      done: 0 - this.#warmup,
      seconds: 0,
      wallSeconds: 0,
      state: this.#kernel.init(startOf(study, replicate), this.#rng),
      series: ["accepted", ...this.#quantities].map(() => emptyBlocks(iterations)),
      holds: noHolds(),
      draws: this.#quantities.map(() => []),
      ...run.draws && { logLikelihoods: [] },
    };
    if (!saved) this.#latent?.begin(this.x, this.done - 1);
  }

  get done(): number {
    return this.#now.done;
  }

  get x(): X {
    return this.#now.state.x;
  }

  /** Sample for about this long, or up to iteration `until`. Where slices end changes no draw. */
  advance(milliseconds: number, until: number = this.run.iterations): void {
    const now = this.#now;
    const deadline = performance.now() + milliseconds;
    if (now.done < 0) {
      this.#sampleInBatches(Math.min(0, until), deadline);
      if (performance.now() >= deadline) return;
    }
    if (now.done < 0 || now.done >= until) return;
    // The processor's clock is slow to read, so it is read only at the ends of a slice.
    const began = performance.now();
    const before = this.clock();
    this.#sampleInBatches(until, deadline);
    now.seconds += this.clock() - before;
    now.wallSeconds += (performance.now() - began) / 1000;
  }

  /** The batches double for as long as each takes a small part of the time that is left. */
  #sampleInBatches(until: number, deadline: number): void {
    for (let batch = 1; this.done < until;) {
      const began = performance.now();
      this.#sample(Math.min(this.done + batch, until));
      const ended = performance.now();
      if (ended >= deadline) return;
      if (ended - began < (deadline - ended) / 16) batch *= 2;
    }
  }

  #sample(until: number): void {
    const now = this.#now;
    const { series, holds, draws } = now;
    let values: number[] | undefined;
    let drawAt = nextDrawAt(this.run, draws[0]?.length);
    for (; now.done < until; now.done++) {
      const next = this.#kernel.step(now.state, this.#rng);
      const accepted = next !== now.state;
      now.state = next;
      if (accepted) this.#latent?.accept(now.done);
      if (now.done < 0) continue;
      if (accepted || !values) values = this.#quantities.map(([, quantity]) => quantity(next.x));
      if (holds) recordStep(holds, accepted);
      record(series[0], now.done, accepted ? 1 : 0);
      for (let k = 0; k < values.length; k++) record(series[k + 1], now.done, values[k]);
      if (now.done + 1 < drawAt) continue;
      this.#keepDraw(values);
      drawAt = nextDrawAt(this.run, draws[0]?.length);
    }
  }

  #keepDraw(values: readonly number[]): void {
    const { state, draws, logLikelihoods } = this.#now;
    values.forEach((value, k) => draws[k].push(value));
    logLikelihoods?.push(state.logTarget - this.#logPrior(state.x));
    this.#latent?.keep(state.x);
  }

  snapshot(): Snapshot<X> {
    const latent = this.#latent && { latentStates: this.#latent.kept };
    return { ...this.#now, ...latent, rng: this.#rng.state(), warmup: this.#warmup };
  }

  /** The results so far. */
  result(): RunResult {
    const { series, holds, draws, logLikelihoods, seconds, wallSeconds, done } = this.#now;
    const latent = this.#latent?.kept;
    const seen = Math.max(0, done);
    const [moves, ...others] = series;
    const accepted = summarise(moves, seen);
    const processorSeconds = seconds < 5 * TICK ? seconds + TICK : seconds;
    return {
      warmup: this.#warmup,
      seconds: Number(Math.min(wallSeconds, processorSeconds).toPrecision(6)),
      acceptance: accepted.mean,
      acceptanceError: accepted.mcse,
      holding: holds
        ? holdingTail(holds)
        : tailFromAcceptance(coarseMeans(moves, TRACE_ROWS, seen)),
      quantities: others.map((blocks, k) => ({
        name: this.#quantities[k][0],
        ...summarise(blocks, seen),
        halves: halvesOf(blocks, seen),
        drift: hasDrift(coarseMeans(blocks, TRACE_ROWS, seen)),
        ...this.run.draws && { draws: [...draws[k]] },
      })),
      ...logLikelihoods && { logLikelihoods: [...logLikelihoods] },
      ...latent && { latentDraws: { names: latent.names, draws: [...latent.draws] } },
    };
  }

  trace(): Trace {
    const columns = this.#now.series.map((blocks) => coarseMeans(blocks, TRACE_ROWS));
    return columns[0].lengths.map((length, i) => [length, ...columns.map(({ means }) => means[i])]);
  }
}
