// A view in each of the forms that a notebook's output holds.
import { Buffer } from "node:buffer";
import { document } from "../svg/document.ts";
import { element, tag, textElement } from "../escape.ts";
import type { Drawing, Figure, Picture, View } from "../figure.ts";
import { PANEL_MIME, parseView, toJson, VIEW_MIME, viewJson } from "../figure_data.ts";
import { withContents } from "../groups.ts";
import { NO_MATHS, plainText, viewsHtml } from "../html.ts";
import { sizedSvg, stackedSvg } from "../svg/svg.ts";

const MOST_KEPT = 100;

/** Most figures are the same from one Run All to the next. */
const drawn = new Map<string, Picture>();

function svgOf(figure: Figure | Drawing): Picture {
  const json = viewJson(figure);
  const svg = drawn.get(json) ?? sizedSvg(document, parseView(json) as typeof figure);
  drawn.delete(json);
  drawn.set(json, svg);
  if (drawn.size > MOST_KEPT) drawn.delete(drawn.keys().next().value!);
  return svg;
}

/** JupyterLab hides bare SVG until a notebook is trusted, but it shows an <img>. */
function figureHtml(figure: Figure | Drawing): string {
  const base64 = Buffer.from(svgOf(figure).markup).toString("base64");
  const src = `data:image/svg+xml;base64,${base64}`;
  return element(
    "div",
    { class: `figure ${NO_MATHS}` },
    tag("img", { src, alt: figure.alt, style: "max-width:100%" }),
    figure.caption && textElement("p", { class: "caption" }, figure.caption),
  );
}

export function mimeBundle(view: View): Record<string, unknown> {
  const html = viewsHtml([view], { figure: figureHtml });
  const bundle: Record<string, unknown> = {
    "text/html": `<div class="pm-view">${html}</div>`,
    "text/plain": plainText(view),
    [VIEW_MIME]: { json: viewJson(view) },
  };
  // For a viewer that takes no HTML, or drops the images from it.
  const figures = withContents(view).filter((each) =>
    each.type === "figure" || each.type === "drawing"
  );
  if (figures.length > 0) {
    const alt = figures.map((figure) => figure.alt).join(" ");
    bundle["image/svg+xml"] = stackedSvg(figures.map(svgOf), alt);
  }
  if (view.type === "live") {
    const { chapter, query, data = null } = view;
    bundle[PANEL_MIME] = { chapter, query, data: toJson(data) };
  }
  return bundle;
}
