import { type Workspace, workspace } from "./wasm.ts";

/** Room for this many values at least, since making more room takes milliseconds. */
const LEAST_ROOM = 4096;

let scratch: { routines: Workspace["routines"]; values: Float64Array } | undefined;

/**
 * Turns logs, in place, into the running sums of exp(log − top), where top is the largest. It is
 * several times faster than Math.exp. A term under e⁻⁷⁰⁰, even a zero, counts as e⁻⁷⁰⁰.
 */
export function toRunningSums(logs: Float64Array, top: number): void {
  if (!scratch || scratch.values.length <= logs.length) {
    const room = Math.max(LEAST_ROOM, 2 * logs.length);
    const { routines, allocate } = workspace(room);
    scratch = { routines, values: allocate(room) };
  }
  const { routines, values } = scratch;
  values.set(logs);
  routines.runningSums(values.byteOffset, logs.length, top);
  logs.set(values.subarray(0, logs.length));
}
