/** How long work reports its progress and learns that it should stop. */
export interface Control {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** The longest that work should hold a thread that also has to listen. */
export const SLICE_MILLISECONDS = 50;

/** Let timers, signals and messages through. */
export function yieldToEvents(): Promise<void> {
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
    do {
      work(index);
      index++;
    } while (index < count && performance.now() < deadline);
    control.onProgress?.(index / count);
    await yieldToEvents();
    control.signal?.throwIfAborted();
  }
}

/** The control for the part of a job that lies between two fractions of it. */
export function part({ signal, onProgress }: Control, from: number, to: number): Control {
  return { signal, onProgress: (fraction) => onProgress?.(from + fraction * (to - from)) };
}

/** Does some work under a progress bar and a Stop button. */
export type Watcher = <T>(label: string, work: (control: Control) => Promise<T>) => Promise<T>;

let watcher: Watcher | undefined;

/** A notebook sets this once, so that its cells need not pass a control to every call. */
export function watchWith(chosen: Watcher): void {
  watcher = chosen;
}

/** Do long work under the caller's control or, if the caller gave none, under the notebook's. */
export function watched<T>(
  label: string,
  work: (control: Control) => Promise<T>,
  { signal, onProgress }: Control = {},
): Promise<T> {
  if (signal || onProgress || !watcher) return work({ signal, onProgress });
  return watcher(label, work);
}
