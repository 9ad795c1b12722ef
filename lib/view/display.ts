// Output, progress and Stop in the Deno kernel.
import { type Control, watchWith } from "../mcmc/control.ts";
import { mimeBundle } from "./bundle.ts";
import { displayWith } from "./displayable.ts";
import { escapeMarkup } from "./escape.ts";
import { formatProgress } from "./format.ts";
import { onInterrupt } from "./interrupt.ts";
import { type Showable, viewsIn } from "./showable.ts";

/** The kernel reports a cell finished before its output is sent, and late output is dropped. */
const DRAIN_MILLISECONDS = 120;
const PROGRESS_MILLISECONDS = 250;

function drain(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, DRAIN_MILLISECONDS));
}

/** Put views, lists of views or rows under the cell. Always await it. */
export async function show(...things: Showable[]): Promise<void> {
  for (const view of things.flatMap(viewsIn)) {
    await Deno.jupyter.broadcast("display_data", {
      data: mimeBundle(view),
      metadata: {},
      transient: {},
    });
  }
  await drain();
}

const running = new Set<AbortController>();

function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false;
  }
}

if (inKernel()) {
  displayWith(mimeBundle);
  watchWith(withProgress);
  onInterrupt(() => {
    const stopped = Object.assign(new Error("Stopped. The kernel and its variables are intact."), {
      name: "Interrupted",
      stack: "",
    });
    running.forEach((controller) => controller.abort(stopped));
  });
}

/** Do long work under a progress bar, which goes when the work ends. Stop ends the work. */
export async function withProgress<T>(
  label: string,
  work: (control: Control) => Promise<T>,
): Promise<T> {
  const controller = new AbortController(),
    began = performance.now(),
    transient = { display_id: crypto.randomUUID() };
  let due = began + PROGRESS_MILLISECONDS, visible = false;
  const draw = (html: string): void => {
    const type = visible ? "update_display_data" : "display_data";
    visible = true;
    Deno.jupyter.broadcast(type, {
      data: { "text/html": html },
      metadata: { progress: true },
      transient,
    });
  };
  const onProgress = (fraction: number): void => {
    if (performance.now() < due) return;
    due = performance.now() + PROGRESS_MILLISECONDS;
    draw(
      `<progress max="1" value="${fraction}"></progress> ${escapeMarkup(label)}: ${
        formatProgress(fraction, (performance.now() - began) / 1000)
      }`,
    );
  };
  running.add(controller);
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    running.delete(controller);
    if (visible) {
      draw("");
      await drain();
    }
  }
}
