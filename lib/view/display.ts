// Output, progress and Stop in the Deno kernel.
import { Buffer } from "node:buffer";
import { parseHTML } from "linkedom";
import { type Control, watchWith } from "../mcmc/control.ts";
import { escapeMarkup } from "./escape.ts";
import type { View } from "./figure.ts";
import { FIGURE_MIME, figureJson, parseFigure } from "./figure_data.ts";
import { formatProgress } from "./format.ts";
import { plainText, tableHtml, textHtml } from "./html.ts";
import { onInterrupt } from "./interrupt.ts";
import { figureSvg } from "./svg.ts";

/** The kernel reports a cell finished before its output is sent, and late output is dropped. */
const DRAIN_MILLISECONDS = 120;
const PROGRESS_MILLISECONDS = 250;

export function mimeBundle(view: View): Record<string, unknown> {
  if (view.type !== "figure") {
    return {
      "text/html": view.type === "table" ? tableHtml(view) : textHtml(view),
      "text/plain": plainText(view),
    };
  }
  const json = figureJson(view),
    svg = figureSvg(parseHTML("<html></html>").document as unknown as Document, parseFigure(json));
  // JupyterLab hides bare SVG until a notebook is trusted, but it shows an <img>.
  const image = `<img src="data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}" alt="${
    escapeMarkup(view.alt)
  }" style="max-width:100%">`;
  return {
    "text/html":
      `<div class="tex2jax_ignore mathjax_ignore">${image}<p style="max-width:720px"><em>${
        escapeMarkup(view.caption)
      }</em></p></div>`,
    "image/svg+xml": svg,
    "text/plain": view.caption,
    [FIGURE_MIME]: { json },
  };
}

function drain(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, DRAIN_MILLISECONDS));
}

/** Put a figure, table or text under the cell. Always await it. */
export async function show(view: View): Promise<void> {
  await Deno.jupyter.broadcast("display_data", {
    data: mimeBundle(view),
    metadata: {},
    transient: {},
  });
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
