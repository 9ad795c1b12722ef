// A snapshot of a run, in a form that JSON holds exactly.
import { Buffer } from "node:buffer";
import type { Blocks } from "../diagnostics/blocks.ts";
import type { Snapshot } from "../sweep/chain.ts";

type StoredBlocks = Omit<Blocks, "sums" | "squares"> & { sums: string; squares: string };

export type Checkpoint = Omit<Snapshot, "series" | "draws"> & {
  series: StoredBlocks[];
  draws?: string[];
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
  return { ...snapshot, state, series, draws: snapshot.draws.map(encode) };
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
  return { done, seconds, wallSeconds, state, rng, series, holds, draws, warmup, cautions };
}
