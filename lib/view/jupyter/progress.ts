// A notebook's progress bar and its Stop button.
import type { Control } from "../../mcmc/control.ts";
import { escapeMarkup } from "../escape.ts";
import { formatProgress } from "../format.ts";
import { outputsSent, requireKernel } from "./kernel.ts";

const REDRAW_MILLISECONDS = 250;

interface Task {
  controller: AbortController;
  hasReported: boolean;
}

/** Work under way, outermost first. All of it shares one bar. */
let tasks: Task[] = [];
let barId: string | undefined;
let redrawAt = 0;

function drawBar(html: string): void {
  const type = barId ? "update_display_data" : "display_data";
  barId ??= crypto.randomUUID();
  redrawAt = performance.now() + REDRAW_MILLISECONDS;
  Deno.jupyter.broadcast(type, {
    data: { "text/html": html },
    metadata: { progress: true },
    transient: { display_id: barId },
  });
}

export function stopWork(): void {
  const message = "Stopped. The kernel and its variables are intact.";
  const stopped = Object.assign(new Error(message), { name: "Interrupted", stack: message });
  for (const { controller } of tasks) controller.abort(stopped);
}

/** Do long work under a progress bar, which goes when the work ends. Stop ends the work. */
export async function withProgress<T>(
  label: string,
  work: (control: Control) => Promise<T>,
): Promise<T> {
  requireKernel("withProgress");
  const began = performance.now();
  const task = { controller: new AbortController(), hasReported: false };
  const onProgress = (fraction: number): void => {
    task.hasReported = true;
    const speaker = tasks.find(({ hasReported }) => hasReported);
    if (speaker !== task || performance.now() < redrawAt) return;
    const progress = formatProgress(fraction, (performance.now() - began) / 1000);
    const words = escapeMarkup(`${label}: ${progress}`);
    drawBar(`<progress max="1" value="${fraction}"></progress> ${words}`);
  };
  if (tasks.length === 0) redrawAt = began + REDRAW_MILLISECONDS;
  // Stop may have come between two parts of some larger work.
  tasks[0]?.controller.signal.throwIfAborted();
  tasks.push(task);
  try {
    return await work({ signal: task.controller.signal, onProgress });
  } finally {
    tasks = tasks.filter((other) => other !== task);
    if (barId && tasks.length === 0) {
      drawBar("");
      barId = undefined;
      await outputsSent(1);
    }
  }
}
