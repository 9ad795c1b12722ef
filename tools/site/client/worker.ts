// Runs one panel at a time. A new job cancels the one before it.
import { yieldToEvents } from "../../../lib/mcmc/control.ts";
import { PANELS } from "../../../lib/chapters/panels.ts";
import type { Frame } from "../../../lib/view/live/panel.ts";
import type { Reply, Request, Start } from "./messages.ts";

const FRAME_MILLISECONDS = 200, PACED_MILLISECONDS = 80, LISTEN_MILLISECONDS = 25;

let current = 0, paused = false, resume = (): void => {};

function reply(message: Reply): void {
  postMessage(message);
}

async function run({ job, name, settings, input }: Start): Promise<void> {
  const panel = PANELS[name];
  // Let any newer jobs arrive first, as they do while a slider is dragged.
  await yieldToEvents();
  if (job !== current) return;
  let frame: Frame | undefined, drawAt = 0, listenAt = 0;
  for (frame of panel.run(settings, input)) {
    if (panel.paced || performance.now() >= drawAt) {
      reply({ job, views: frame() });
      drawAt = performance.now() + FRAME_MILLISECONDS;
    }
    if (!panel.paced && performance.now() < listenAt) continue;
    await new Promise((resolve) => setTimeout(resolve, panel.paced ? PACED_MILLISECONDS : 0));
    while (paused && job === current) await new Promise<void>((resolve) => resume = resolve);
    if (job !== current) return;
    listenAt = performance.now() + LISTEN_MILLISECONDS;
  }
  reply({ job, views: frame?.(), done: true });
}

addEventListener("message", (event) => {
  const request: Request = (event as MessageEvent).data;
  if ("paused" in request) paused = request.paused;
  else {
    current = request.job;
    run(request).catch((error) => reply({ job: request.job, error: error.message }));
  }
  resume();
});
