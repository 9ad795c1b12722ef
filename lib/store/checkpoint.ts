// A snapshot of a run, and a form of it that JSON holds exactly.
import { Buffer } from "node:buffer";
import type { Blocks } from "../diagnostics/blocks.ts";
import type { Holds } from "../diagnostics/holding.ts";
import type { LatentDraws } from "../diagnostics/run.ts";
import type { State } from "../mcmc/kernel.ts";
import { times } from "../numeric/arrays.ts";
import type { RngState } from "../random/rng.ts";

/** An estimate, with what is needed to make it again. */
export interface Replayable {
  /** The stream as the estimator found it. */
  rng: RngState;
  logEstimate: number;
  iteration: number;
}

export interface KeptLatent extends LatentDraws {
  /** The estimate that the chain now holds. */
  accepted: Replayable;
}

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
  /** Absent from a run that began in format 1. */
  holds?: Holds;
  /** For each quantity, the draws kept so far. */
  draws: number[][];
  /** The log likelihood estimate of each. Absent from a run that began before format 4. */
  logLikelihoods?: number[];
  latentStates?: KeptLatent;
  /** The warm-up's length, which a lengthened run keeps. Absent from formats 1 and 2. */
  warmup?: number;
  /** What the guards have said of the run so far. */
  cautions?: string[];
}

/** A run in a few hundred rows: each one's length, acceptance rate and quantities' means. */
export type Trace = number[][];

type StoredBlocks = Omit<Blocks, "sums" | "squares"> & { sums: string; squares: string };

export type Checkpoint = Omit<Snapshot, "series" | "draws" | "logLikelihoods" | "latentStates"> & {
  series: StoredBlocks[];
  draws?: string[];
  logLikelihoods?: string;
  /** Its draws, one after another. */
  latentStates?: Omit<KeptLatent, "draws"> & { draws: string };
};

/** A proposal may return one of these, which JSON would turn into a plain object. */
const TYPED_ARRAYS: Record<string, { from(values: number[]): unknown }> = {
  Float64Array,
  Float32Array,
  Int32Array,
  Int16Array,
  Int8Array,
  Uint32Array,
  Uint16Array,
  Uint8Array,
};

function encode(values: ArrayLike<number>): string {
  return Buffer.from(Float64Array.from(values).buffer).toString("base64");
}

function decode(text: string): Float64Array {
  return new Float64Array(Uint8Array.from(Buffer.from(text, "base64")).buffer);
}

function labelTypedArray(_key: string, value: unknown): unknown {
  if (!ArrayBuffer.isView(value)) return value;
  return { $typedArray: value.constructor.name, values: Array.from(value as Float64Array) };
}

function restoreTypedArray(_key: string, value: unknown): unknown {
  const { $typedArray: type, values = [] } = (value ?? {}) as {
    $typedArray?: string;
    values?: number[];
  };
  if (type === undefined) return value;
  return TYPED_ARRAYS[type]?.from(values) ?? values;
}

export function toCheckpoint(snapshot: Snapshot): Checkpoint {
  const series = snapshot.series.map((blocks) => ({
    ...blocks,
    sums: encode(blocks.sums),
    squares: encode(blocks.squares),
  }));
  const state = JSON.parse(JSON.stringify(snapshot.state, labelTypedArray));
  const { logLikelihoods, latentStates, ...rest } = snapshot;
  return {
    ...rest,
    state,
    series,
    draws: snapshot.draws.map(encode),
    ...logLikelihoods && { logLikelihoods: encode(logLikelihoods) },
    ...latentStates &&
      { latentStates: { ...latentStates, draws: encode(latentStates.draws.flat()) } },
  };
}

function decodeLatent(stored: NonNullable<Checkpoint["latentStates"]>): KeptLatent {
  const numbers = decode(stored.draws);
  const width = stored.names.length;
  const row = (k: number): number[] => Array.from(numbers.subarray(k * width, (k + 1) * width));
  return { ...stored, draws: times(numbers.length / width, row) };
}

export function fromCheckpoint(saved: Checkpoint): Snapshot {
  const { done, seconds, wallSeconds, rng, holds, warmup, cautions } = saved;
  const series = saved.series.map((blocks) => ({
    ...blocks,
    sums: decode(blocks.sums),
    squares: decode(blocks.squares),
  }));
  const state = JSON.parse(JSON.stringify(saved.state), restoreTypedArray);
  const draws = saved.draws?.map((text) => Array.from(decode(text))) ?? [];
  const { logLikelihoods, latentStates } = saved;
  return {
    ...{ done, seconds, wallSeconds, state, rng, series, holds, draws, warmup, cautions },
    ...logLikelihoods !== undefined && { logLikelihoods: Array.from(decode(logLikelihoods)) },
    ...latentStates && { latentStates: decodeLatent(latentStates) },
  };
}
