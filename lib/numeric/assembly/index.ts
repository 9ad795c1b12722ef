// The module's exports. `deno task wasm` compiles this folder with AssemblyScript.
export { cholesky, invert } from "./cholesky";
export { exponentialKernel, joinBlocks, splitBlocks } from "./covariance";
export { chiSquare, key, normals, uniform } from "./normal";
export { runningSums } from "./running_sums";
export { solveBackward, solveVector } from "./triangular";
export { logWeights } from "./weights";

/** The first address that the caller may use. */
export function heapStart(): usize {
  return __heap_base;
}
