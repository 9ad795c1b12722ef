// A whole figure as one SVG: its legend, then its plots.
// @ts-types="@types/d3-array"
import { group, range } from "d3-array";
import { column, framed, row } from "./compose.ts";
import type { Drawing, Figure, Picture } from "../figure.ts";
import { entryFor, legend } from "./legend.ts";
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
const TYPE = {
  "font-family": "system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif",
  "font-size": FONT_SIZE,
  "text-anchor": "middle",
  fill: "currentColor",
};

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
  const plots = figure.plots.map((plot) => ({
    markup: drawPlot(document, plot, plotWidth, plotHeight),
    width: plotWidth,
    height: plotHeight,
  }));
  const rows = range(0, plots.length, columns).map((i) => row(plots.slice(i, i + columns)));
  return { ...column([top, column(rows, ROW_GAP)]), width };
}

function pictureOf(document: Document, figure: Figure | Drawing, width: number): Picture {
  if (figure.type === "figure") return drawFigure(document, figure, width);
  return width < STACKED ? figure.sizes.phone : figure.sizes.column;
}

/** The same picture on white, as a file must be. */
function onPaper(picture: Picture): Picture {
  return { ...picture, markup: PAPER + picture.markup };
}

/** A figure's size, with its whole <svg> as the markup. */
export function sizedSvg(
  document: Document,
  figure: Figure | Drawing,
  options: SvgOptions = {},
): Picture {
  const picture = pictureOf(document, figure, options.width ?? fullWidth(figure));
  const markup = options.inherit
    ? framed(picture, figure.alt, TYPE)
    : framed(onPaper(picture), figure.alt, { ...TYPE, color: "#1f2933" }) + "\n";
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
  return framed(onPaper(column(svgs, FIGURE_GAP)), alt) + "\n";
}
