import type { Rng } from "../random/rng.ts";
import { workspace } from "./wasm.ts";

/** The WebAssembly generator, for code that needs normals by the thousand. */
export interface BulkNormals {
  keyFrom(rng: Rng): void;
  /** The next normals, in an array that the following call overwrites. */
  next(): Float64Array;
  chiSquare(degrees: number): number;
}

export function bulkNormals(count: number): BulkNormals {
  const { routines, allocate, keyFrom } = workspace(count);
  const values = allocate(count);
  return {
    keyFrom,
    next(): Float64Array {
      routines.normals(values.byteOffset, count, 8);
      return values;
    },
    chiSquare: routines.chiSquare,
  };
}
