// The page's side of a live panel: it sends settings to the worker and draws what comes back.
import { escapeMarkup } from "../../../lib/view/escape.ts";
import type { Drawing, Figure, View } from "../../../lib/view/figure.ts";
import { viewsHtml } from "../../../lib/view/html.ts";
import { COLUMN, figureSvg } from "../../../lib/view/svg.ts";
import { bindControls } from "./form.ts";
import type { PanelData, Reply, Request } from "./messages.ts";
import { bindPilot } from "./pilot_input.ts";

/** The bundled worker.ts, which the build puts above this script. A file:// page may not load a worker by URL. */
declare const WORKER_SOURCE: string;

const panel = document.getElementById("live")!, form = panel.querySelector("form")!;
const [stage, status, pause] = [".stage", ".status", ".pause"].map((selector) =>
  panel.querySelector<HTMLElement>(selector)!
);
const { name, controls, stored }: PanelData = JSON.parse(
  panel.querySelector("script")!.textContent!,
);

let worker: Worker | undefined, file: Uint8Array | undefined, views: View[] = [];
let job = 0, visible = false, held = false, drawing = false;

function figure(view: Figure | Drawing): string {
  const svg = figureSvg(document, view, {
    width: Math.min(COLUMN, stage.clientWidth),
    inherit: true,
  });
  return `<figure>${svg}<figcaption>${escapeMarkup(view.caption)}</figcaption></figure>`;
}

function draw(): void {
  drawing = false;
  stage.innerHTML = viewsHtml(views, { figure });
}

function setState(state: "running" | "paused" | "done" | "error", words: string): void {
  panel.dataset.state = state;
  status.textContent = words;
  pause.textContent = held ? "Resume" : "Pause";
  pause.setAttribute("aria-disabled", String(state === "done" || state === "error"));
}

/** An old result must not stand under new settings. */
function refuse(fault: string): void {
  job++;
  views = [];
  draw();
  setState("error", fault);
}

function receive({ data }: MessageEvent<Reply>): void {
  if (data.job !== job) return;
  if (data.error) return refuse(data.error);
  views = data.views ?? views;
  if (!drawing) {
    drawing = true;
    requestAnimationFrame(() => drawing && draw());
  }
  if (!data.done) return;
  draw();
  setState("done", "Finished.");
}

function send(request: Request): void {
  worker ??= Object.assign(
    new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }))),
    {
      onmessage: receive,
      onerror: () => refuse("This browser could not run the panel; try a more recent one."),
    },
  );
  worker.postMessage(request);
}

function start(): void {
  held = false;
  send({ paused: !visible });
  send({ job: ++job, name, settings, input: { stored, file, data: undefined } });
  setState("running", "Running…");
}

const settings = bindControls(form, controls, (fault) => fault ? refuse(fault) : start());
bindPilot(panel, (bytes) => {
  file = bytes;
  start();
}, refuse);

pause.addEventListener("click", () => {
  if (pause.getAttribute("aria-disabled") === "true") return;
  send({ paused: held = !held });
  setState(held ? "paused" : "running", held ? "Paused." : "Running…");
});

new IntersectionObserver((entries) => {
  visible = entries.at(-1)!.isIntersecting;
  if (job > 0) send({ paused: held || !visible });
  else if (visible) start();
}).observe(panel);

addEventListener("resize", draw);
