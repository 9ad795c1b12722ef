// Any options of Observable Plot, as one SVG that holds its title and legends too.
import { createHash } from "node:crypto";
import * as Observable from "@observablehq/plot";
import { InputError, shown } from "../../check.ts";
import { plainTick } from "./axes.ts";
import { column, markupOf } from "./compose.ts";
import { displayable } from "../displayable.ts";
import { document } from "./document.ts";
import { textElement } from "../escape.ts";
import type { Drawing, Picture } from "../figure.ts";
import { PAPER } from "./marks.ts";
import { LEGEND_SCALES, scaleLegends } from "./scale_legend.ts";
import { COLUMN, PHONE } from "./svg.ts";

/** Plot sets type at 10 pixels and its margins to suit, so the whole plot is enlarged. */
const ZOOM = 1.25;

export interface PlotOptions extends Observable.PlotOptions {
  /** Its file's name in figures/, if the notebook is a chapter. */
  name?: string;
}

function wordsOf(given: string | Node | null | undefined): string {
  return typeof given === "string" ? given : given?.textContent ?? "";
}

function heading(words: string, width: number, size: number, weight: number): Picture {
  const most = Math.floor(width / (0.56 * size));
  const lines = words.match(new RegExp(`\\S.{0,${most}}(?=\\s|$)|\\S+`, "g")) ?? [];
  const markup = lines.map((line, i) => {
    const y = (i + 1) * (size + 4);
    const style = { "text-anchor": "start", "font-size": size, "font-weight": weight };
    return textElement("text", { x: 2, y, ...style }, line);
  });
  const height = lines.length > 0 ? lines.length * (size + 4) + 6 : 0;
  return { markup: markup.join(""), width, height };
}

/** The options for the marks alone: Plot would put the rest in HTML, around the SVG. */
function marksOnly(options: PlotOptions, width: number): Observable.PlotOptions {
  const inner: Observable.PlotOptions = {
    ...options,
    document,
    width: width / ZOOM,
    height: options.height && options.height / ZOOM,
    figure: false,
    style: typeof options.style === "string" ? undefined : options.style,
    title: undefined,
    subtitle: undefined,
    caption: undefined,
  };
  for (const name of LEGEND_SCALES) inner[name] = { ...options[name], legend: false };
  for (const name of ["x", "y"] as const) {
    if (options[name]?.type === "log") inner[name] = { tickFormat: plainTick, ...options[name] };
  }
  return inner;
}

/** Plot counts its clip paths from the kernel's start; these names depend only on the plot. */
function withOwnIds(markup: string): string {
  const pattern = /plot-(clip|marker)-\d+/g;
  const ids = [...new Set(markup.match(pattern))];
  if (ids.length === 0) return markup;
  const digest = createHash("sha1").update(markup.replace(pattern, "")).digest("hex").slice(0, 8);
  return markup.replace(pattern, (id) => ["plot", digest, ids.indexOf(id)].join("-"));
}

function plotted(options: Observable.PlotOptions): ReturnType<typeof Observable.plot> {
  try {
    return Observable.plot(options);
  } catch (error) {
    const { message } = error as Error;
    if (!message.includes("createImageData")) {
      throw new InputError(`Plot could not draw this: ${message}`, { cause: error });
    }
    throw new InputError("Plot.raster needs a browser's canvas; use Plot.cell or Plot.contour.");
  }
}

function draw(options: PlotOptions, width: number): Picture {
  const svg = plotted(marksOnly(options, width));
  const height = Math.ceil(ZOOM * Number(svg.getAttribute("height")));
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  svg.setAttribute("overflow", "visible");
  // linkedom cannot set a style from a string, as Plot would.
  if (typeof options.style === "string") svg.setAttribute("style", options.style);
  for (const name of ["class", "font-family"]) svg.removeAttribute(name);
  const markup = withOwnIds(markupOf(svg).replaceAll("var(--plot-background)", PAPER));
  return column([
    heading(wordsOf(options.title), width, 16, 600),
    heading(wordsOf(options.subtitle), width, 13, 400),
    ...scaleLegends(svg, options, width),
    { markup, width, height: height + 4 },
  ]);
}

/** A figure from the options of Observable Plot. Show it, or end a cell with it. */
export function plot(options: PlotOptions = {}): Drawing {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const given = shown(options);
    throw new InputError(
      `plot was given ${given}; give it options, as in plot({ marks: [Plot.dot(…)] }).`,
    );
  }
  const { name, width = COLUMN } = options;
  const caption = wordsOf(options.caption);
  const alt = options.ariaLabel || wordsOf(options.title) || caption || "A plot";
  const sizes = { column: draw(options, width), phone: draw(options, Math.min(width, PHONE)) };
  return displayable({ type: "drawing", name, caption, alt, sizes });
}
