// A whole figure as one SVG: its legend, then its plots.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { element } from "../escape.ts";
import type { Drawing, Figure, Picture } from "../figure.ts";
import { entryFor, legend, translated } from "./legend.ts";
import { drawPlot, FONT_SIZE } from "./plot.ts";

/** Widths in pixels: of the column of text, of a wide figure, and of a phone. */
export const COLUMN: number = 720;
export const SPREAD: number = 1000;
export const PHONE: number = 350;

/** Below this width, plots are stacked. */
const STACKED = 560;
const ROW_GAP = 10;
const FIGURE_GAP = 24;
const PAPER = `<rect width="100%" height="100%" fill="#fff"/>`;
const FONT = "system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif";

export interface SvgOptions {
  width?: number;
  /** Take the page's ink and background. Otherwise it is dark on white, as a file must be. */
  inherit?: boolean;
}

export function fullWidth(figure: Figure | Drawing): number {
  return figure.type === "figure" && figure.wide ? SPREAD : COLUMN;
}

/** Which of the three widths suits the room. results.css makes the same choice. */
export function widthWithin(figure: Figure | Drawing, room: number): number {
  if (room < STACKED) return PHONE;
  return room < 860 ? COLUMN : fullWidth(figure);
}

function drawFigure(document: Document, figure: Figure, width: number): Picture {
  const listed = figure.plots.flatMap((plot) => plot.layers).filter((layer) => !layer.unlisted);
  const entries = [...group(listed, (layer) => layer.label).values()]
    .map(([first]) => entryFor(first));
  const top = legend(document, entries.length > 1 ? entries : [], width);
  const stacked = width < STACKED;
  const columns = stacked ? 1 : figure.columns ?? figure.plots.length;
  const plotWidth = Math.min(Math.floor(width / columns), figure.width ?? Infinity);
  // A diagram's words do not shrink, so it keeps its height.
  const shrinks = stacked && !figure.plots.some((plot) => plot.bare);
  const plotHeight = Math.min(figure.height ?? 310, shrinks ? 270 : Infinity);
  const plots = figure.plots.map((plot, i) => {
    const x = i % columns * plotWidth;
    const y = top.height + Math.floor(i / columns) * (plotHeight + ROW_GAP);
    return translated(drawPlot(document, plot, plotWidth, plotHeight), x, y);
  });
  const rows = Math.ceil(plots.length / columns);
  const height = top.height + rows * (plotHeight + ROW_GAP) - ROW_GAP;
  return { markup: top.markup + plots.join(""), width, height };
}

function pictureOf(document: Document, figure: Figure | Drawing, width: number): Picture {
  if (figure.type === "figure") return drawFigure(document, figure, width);
  return width < STACKED ? figure.sizes.phone : figure.sizes.column;
}

function frame(
  { width, height }: Omit<Picture, "markup">,
  alt: string,
): Record<string, string | number> {
  return {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": alt,
  };
}

/** A figure's size, with its whole <svg> as the markup. */
export function sizedSvg(
  document: Document,
  figure: Figure | Drawing,
  options: SvgOptions = {},
): Picture {
  const picture = pictureOf(document, figure, options.width ?? fullWidth(figure));
  const attributes = {
    ...frame(picture, figure.alt),
    "font-family": FONT,
    "font-size": FONT_SIZE,
    "text-anchor": "middle",
    fill: "currentColor",
  };
  const markup = options.inherit
    ? element("svg", attributes, picture.markup)
    : element("svg", { ...attributes, color: "#1f2933" }, PAPER, picture.markup) + "\n";
  return { ...picture, markup };
}

export function figureSvg(
  document: Document,
  figure: Figure | Drawing,
  options: SvgOptions = {},
): string {
  return sizedSvg(document, figure, options).markup;
}

/** One SVG file that holds several from `sizedSvg`, one below another. */
export function stackedSvg(svgs: readonly Picture[], alt: string): string {
  if (svgs.length === 1) return svgs[0].markup;
  const rows = [];
  let y = 0;
  for (const svg of svgs) {
    rows.push(element("g", { transform: `translate(0,${y})` }, svg.markup));
    y += svg.height + FIGURE_GAP;
  }
  const size = { width: Math.max(...svgs.map(({ width }) => width)), height: y - FIGURE_GAP };
  return element("svg", frame(size, alt), PAPER, ...rows) + "\n";
}
