/** How long work reports its progress and learns that it should stop. */
export interface Control {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** The longest that work should hold a thread that also has to listen. */
export const SLICE_MILLISECONDS = 50;

/** Let timers, signals and messages through. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Call work(0), …, work(count − 1), pausing often enough to report and to be stopped. */
export async function repeat(
  count: number,
  work: (index: number) => void,
  control: Control = {},
): Promise<void> {
  for (let index = 0; index < count;) {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    do work(index++); while (index < count && performance.now() < deadline);
    control.onProgress?.(index / count);
    await breathe();
    control.signal?.throwIfAborted();
  }
}

/** The control for the part of a job that lies between two fractions of it. */
export function part({ signal, onProgress }: Control, from: number, to: number): Control {
  return { signal, onProgress: (fraction) => onProgress?.(from + fraction * (to - from)) };
}
