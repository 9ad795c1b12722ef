// A generator for inner loops. It is keyed afresh for each piece of work, so nothing that it has
// drawn ahead outlives that work, and the caller's stream stays the only state to save.
import { workspace } from "./wasm.ts";
import type { Rng } from "../random/rng.ts";

/** Normals are drawn this many at a time. */
const BLOCK = 256;

interface FastStream {
  rng: Rng;
  keyFrom(source: Rng): void;
}

function fastStream(): FastStream {
  const { routines, allocate, keyFrom } = workspace(BLOCK);
  const normals = allocate(BLOCK);
  let used = BLOCK;
  function normal(): number {
    if (used === BLOCK) {
      routines.normals(normals.byteOffset, BLOCK, 8);
      used = 0;
    }
    return normals[used++];
  }
  const { uniform } = routines;
  const exponential = (): number => -Math.log(uniform());
  return {
    rng: { uniform, normal, exponential },
    keyFrom(source: Rng): void {
      keyFrom(source);
      used = BLOCK;
    },
  };
}

/** One takes milliseconds to make, so they are kept. Work within work takes a second one. */
const idle: FastStream[] = [];

/** Does the work with a fast stream, whose draws are fixed by the next two uniforms of `source`. */
export function withFastStream<T>(source: Rng, work: (rng: Rng) => T): T {
  const fast = idle.pop() ?? fastStream();
  try {
    fast.keyFrom(source);
    return work(fast.rng);
  } finally {
    idle.push(fast);
  }
}
