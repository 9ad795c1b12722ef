// A generator for inner loops. It is keyed afresh for each piece of work, so nothing that it has
// drawn ahead outlives that work, and the caller's stream stays the only state to save.
import { workspace } from "./wasm.ts";
import { overheard, type Rng } from "../random/rng.ts";

/** Normals are drawn at most this many at a time. */
const BLOCK = 256;
/** The first block for work that may need only one. Each later block is twice the last. */
const SMALL_BLOCK = 4;

interface FastStream {
  rng: Rng;
  restart(first: number, second: number, firstBlock: number): void;
}

function fastStream(): FastStream {
  const { routines, allocate } = workspace(BLOCK);
  const normals = allocate(BLOCK);
  let used = BLOCK;
  let block = BLOCK;
  function refill(): void {
    used = BLOCK - block;
    routines.normals(normals.byteOffset + 8 * used, block, 8);
    block = Math.min(BLOCK, 2 * block);
  }
  function normal(): number {
    if (used === BLOCK) refill();
    return normals[used++];
  }
  const { uniform } = routines;
  const exponential = (): number => -Math.log(uniform());
  return {
    rng: { uniform, normal, exponential },
    restart(first, second, firstBlock): void {
      routines.key(first, second);
      used = BLOCK;
      block = firstBlock;
    },
  };
}

/** One takes milliseconds to make, so they are kept. Work within work takes a second one. */
const idle: FastStream[] = [];

function borrow<T>(first: number, second: number, firstBlock: number, work: (rng: Rng) => T): T {
  const fast = idle.pop() ?? fastStream();
  try {
    fast.restart(first, second, firstBlock);
    return work(overheard(fast.rng));
  } finally {
    idle.push(fast);
  }
}

/** Does the work with a fast stream, whose draws are fixed by the next two uniforms of `source`. */
export function withFastStream<T>(source: Rng, work: (rng: Rng) => T): T {
  return borrow(source.uniform(), source.uniform(), BLOCK, work);
}

/** The same for work that may make very few draws. They are fixed by `key`, a uniform draw. */
export function withKeyedStream<T>(key: number, work: (rng: Rng) => T): T {
  return borrow(key, key, SMALL_BLOCK, work);
}

/** A fast stream to keep, for work that is never resumed from the stream's state. */
export function fastStreamFrom(source: Rng): Rng {
  const fast = fastStream();
  fast.restart(source.uniform(), source.uniform(), BLOCK);
  return fast.rng;
}
