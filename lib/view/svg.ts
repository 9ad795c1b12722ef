// A whole figure as one SVG: its legend, then its plots.
import { escapeMarkup } from "./escape.ts";
import type { Figure, Layer } from "./figure.ts";
import { CHARACTER_WIDTH, drawMarks, drawPlot, FONT_SIZE, marksFor } from "./plot.ts";

export const WIDE = 720, NARROW = 350;

const KEY_WIDTH = 26, LEGEND_ROW = 21;
const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

export interface SvgOptions {
  width?: number;
  /** Take the page's ink and background. Otherwise it is dark on white, as a file must be. */
  inherit?: boolean;
}

/** A layer's own marks, drawn small. */
function key(document: Document, layer: Layer): string {
  const spans = ["line", "step", "band"].includes(layer.kind);
  const data = spans
    ? [0, 1].map((x) => ({ x, y: 0.5, low: 0.2, high: 0.8 }))
    : [{ x: 0.5, y: 0.5 }];
  const scale = { domain: [0, 1], axis: null };
  return drawMarks(document, {
    width: KEY_WIDTH - 5,
    height: LEGEND_ROW,
    margin: 0,
    x: scale,
    y: scale,
    marks: marksFor({ ...layer, data, tile: [0.7, 0.7] }),
  });
}

// Plot's own legends are HTML, which neither a file nor an <img> can hold.
function legend(
  document: Document,
  { plots }: Figure,
  width: number,
): { markup: string; height: number } {
  const listed = plots.flatMap((plot) => plot.layers).filter((layer) => !layer.unlisted);
  const entries = [...Map.groupBy(listed, (layer) => layer.label).values()].map(([first]) => first);
  if (entries.length < 2) return { markup: "", height: 0 };
  let x = 2, y = 2;
  const markup = entries.map((layer) => {
    const length = Math.round(KEY_WIDTH + CHARACTER_WIDTH * layer.label.length);
    if (x > 2 && x + length > width) [x, y] = [2, y + LEGEND_ROW];
    const label = `<text x="${KEY_WIDTH}" y="15" text-anchor="start">${
      escapeMarkup(layer.label)
    }</text>`;
    const entry = `<g transform="translate(${x},${y})">${key(document, layer)}${label}</g>`;
    x += length + 14;
    return entry;
  });
  return { markup: markup.join(""), height: y + LEGEND_ROW + 6 };
}

export function figureSvg(
  document: Document,
  figure: Figure,
  { width = WIDE, inherit = false }: SvgOptions = {},
): string {
  const columns = width < 560 ? 1 : figure.columns ?? figure.plots.length,
    top = legend(document, figure, width);
  const plotWidth = Math.min(Math.floor(width / columns), figure.width ?? Infinity),
    plotHeight = Math.min(figure.height ?? 310, width < 560 ? 270 : Infinity);
  const plots = figure.plots.map((plot, i) => {
    const place = `${i % columns * plotWidth},${top.height + Math.floor(i / columns) * plotHeight}`;
    return `<g transform="translate(${place})">${
      drawPlot(document, plot, plotWidth, plotHeight)
    }</g>`;
  });
  const height = top.height + Math.ceil(plots.length / columns) * plotHeight;
  const paper = inherit ? ">" : ` color="#1f2933"><rect width="100%" height="100%" fill="#fff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"` +
    ` aria-label="${
      escapeMarkup(figure.alt)
    }" font-family="${FONT}" font-size="${FONT_SIZE}" text-anchor="middle" fill="currentColor"` +
    `${paper}${top.markup}${plots.join("")}</svg>\n`;
}
