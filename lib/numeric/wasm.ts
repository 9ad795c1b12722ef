import type { Rng } from "../random/rng.ts";
import { WASM_BASE64 } from "./wasm_binary.ts";

/** A byte offset into the module's memory. */
export type Address = number;

/** The routines of assembly/index.ts, which are documented at their source. */
interface Routines {
  memory: WebAssembly.Memory;
  heapStart(): Address;
  key(first: number, second: number): void;
  normals(out: Address, count: number, stride: number): void;
  chiSquare(degrees: number): number;
  uniform(): number;
  runningSums(values: Address, count: number, top: number): void;
  cholesky(matrix: Address, diagonal: Address, factor: Address, n: number, used: number): number;
  invert(factor: Address, inverse: Address, n: number, used: number): void;
  solveVector(factor: Address, n: number, b: Address): void;
  solveBackward(factor: Address, n: number, panel: Address, rows: number, used: number): void;
  exponentialKernel(
    out: Address,
    dx2: Address,
    dy2: Address,
    count: number,
    logScale: number,
    a: number,
    b: number,
  ): void;
  splitBlocks(blocks: Address, n: number, used: number, addresses: Address): void;
  joinBlocks(blocks: Address, n: number, used: number, whole: Address): void;
  logWeights(
    out: Address,
    m: number,
    factor: Address,
    n: number,
    size: number,
    u: Address,
    sites: Address,
    panel: Address,
    degrees: number,
    offset: number,
  ): void;
}

/** An instance of the module, with memory of its own. */
export interface Workspace {
  routines: Routines;
  /** Zeroed doubles on a cache line. The array's byteOffset is its address. */
  allocate(length: number): Float64Array;
  /** Restart the bulk generator from the stream, which so remains the only state to save. */
  keyFrom(rng: Rng): void;
}

const PAGE_BYTES = 65_536;
let compiled: WebAssembly.Module | undefined;

/** The memory never grows after this, since growing would detach every array handed out. */
export function workspace(doubles: number): Workspace {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(WASM_BASE64), (c) => c.charCodeAt(0)));
  const routines = new WebAssembly.Instance(compiled).exports as unknown as Routines;
  routines.memory.grow(Math.ceil(doubles * 8 / PAGE_BYTES) + 1);
  let free = routines.heapStart();
  return {
    routines,
    allocate(length: number): Float64Array {
      const start = roundUp(free, 64);
      free = start + length * 8;
      return new Float64Array(routines.memory.buffer, start, length);
    },
    keyFrom: (rng: Rng): void => routines.key(rng.uniform(), rng.uniform()),
  };
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
