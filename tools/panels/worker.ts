// Runs one panel at a time. A new job cancels the one before it.
import { yieldToEvents } from "../../lib/mcmc/control.ts";
import type { Frame, Panel } from "../../lib/view/live/panel.ts";
import type { Reply, Request, Start } from "./messages.ts";

const FRAME_MILLISECONDS = 200;
const PACED_MILLISECONDS = 80;
const LISTEN_MILLISECONDS = 25;

let current = 0;
let paused = false;
let resume = (): void => {};

function reply(message: Reply): void {
  postMessage(message);
}

function nextRequest(): Promise<void> {
  return new Promise((resolve) => {
    resume = resolve;
  });
}

async function run(panel: Panel, { job, settings, input }: Start): Promise<void> {
  // Let any newer jobs arrive first, as they do while a slider is dragged.
  await yieldToEvents();
  if (job !== current) return;
  let frame: Frame | undefined;
  let drawAt = 0;
  let listenAt = 0;
  for (frame of panel.run(settings, input)) {
    if (panel.paced || performance.now() >= drawAt) {
      reply({ job, views: frame() });
      drawAt = performance.now() + FRAME_MILLISECONDS;
    }
    if (!panel.paced && performance.now() < listenAt) continue;
    await new Promise((resolve) => setTimeout(resolve, panel.paced ? PACED_MILLISECONDS : 0));
    while (paused && job === current) await nextRequest();
    if (job !== current) return;
    listenAt = performance.now() + LISTEN_MILLISECONDS;
  }
  reply({ job, views: frame?.(), done: true });
}

export function serve(panels: Panel[]): void {
  addEventListener("message", (event) => {
    const request: Request = (event as MessageEvent).data;
    if ("paused" in request) paused = request.paused;
    else {
      current = request.job;
      const panel = panels.find(({ chapter }) => chapter === request.chapter)!;
      run(panel, request).catch((error) => reply({ job: request.job, error: error.message }));
    }
    resume();
  });
}
