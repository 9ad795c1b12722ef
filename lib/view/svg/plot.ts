// One plot of a figure, drawn by Observable Plot.
import * as Observable from "@observablehq/plot";
import { isDrawable, positionOn, type Scale, scaleFor } from "./axes.ts";
import { drawMarks } from "./compose.ts";
import type { Datum, Layer, Plot } from "../figure.ts";
import { HALO, marksFor } from "./marks.ts";

export const FONT_SIZE = 13;
/** A generous mean, since text cannot be measured without a browser. */
const CHARACTER_WIDTH = 6.9;

const MARGIN_RIGHT = 16;
const MARGIN_BOTTOM = 48;

/** What each axis must hold. */
function extents({ layers }: Plot): Record<"xs" | "ys", (number | undefined)[]> {
  const xs = [];
  const ys = [];
  for (const { kind, data, tile: [width, height] = [0, 0] } of layers) {
    if (kind === "bars") ys.push(0);
    for (const { x, y, x2, y2, low, high } of data) {
      xs.push(x - width / 2, x + width / 2, x2);
      ys.push(y - height / 2, y + height / 2, y2, low, high);
    }
  }
  return { xs, ys };
}

function withinFrame(layer: Layer, plot: Plot, [bottom, top]: Scale["domain"]): Layer {
  if (layer.kind === "rule") return layer;
  const clamp = (value: number = NaN): number => Math.min(top, Math.max(bottom, value));
  const data = layer.data.filter(({ y }) => layer.kind === "band" || isDrawable(y, plot.y))
    .map((datum) => ({
      ...datum,
      low: clamp(layer.kind === "bars" ? 0 : datum.low),
      high: clamp(datum.high),
    }));
  return { ...layer, data };
}

/** Each marked point's label goes above it or, if that place is taken, below it or further off. */
function pointLabels(layers: Layer[], pixelOf: (datum: Datum) => number[]): Observable.Markish[] {
  const points = layers.filter(({ kind }) => kind === "reader").flatMap(({ data }) => data);
  const taken = points.map((point) => [...pixelOf(point), 14]);
  return points.filter(({ text }) => text).map((point) => {
    const [x, y] = pixelOf(point);
    const width = CHARACTER_WIDTH * point.text!.length + 4;
    const isFree = (dy: number): boolean =>
      y + dy > 0 &&
      taken.every(([otherX, otherY, otherWidth]) =>
        Math.abs(otherX - x) > (width + otherWidth) / 2 || Math.abs(otherY - y - dy) >= FONT_SIZE
      );
    const dy = [-17, 17, -31, 31].find(isFree);
    if (dy === undefined) return null;
    taken.push([x, y + dy, width]);
    const style = { ...HALO, fill: "currentColor", fontWeight: 600, dy };
    return Observable.text([point], { x: "x", y: "y", text: "text", ...style });
  });
}

function drawDiagram(document: Document, plot: Plot, width: number, height: number): string {
  const heading = { frameAnchor: "top-left", dy: -21, fontWeight: 600 } as const;
  return drawMarks(document, {
    width,
    height,
    margin: 4,
    marginTop: plot.title ? 26 : 4,
    x: { domain: plot.x.include, axis: null },
    y: { domain: plot.y.include, axis: null },
    marks: [plot.title ? Observable.text([plot.title], heading) : null, plot.layers.map(marksFor)],
  });
}

export function drawPlot(document: Document, plot: Plot, width: number, height: number): string {
  if (plot.bare) return drawDiagram(document, plot, width, height);
  const { xs, ys } = extents(plot);
  const room = plot.layers[0]?.kind === "tiles" ? 0 : 0.045;
  const y = scaleFor(plot.y, ys, Math.max(4, Math.floor(height / 40)), room);
  const longestTick = Math.max(3, ...y.ticks.map((tick) => y.tickFormat(tick).length));
  const marginLeft = 14 + CHARACTER_WIDTH * longestTick;
  const marginTop = plot.title ? 46 : 28;
  const x = scaleFor(plot.x, xs, Math.max(4, Math.floor((width - marginLeft) / 58)), room);
  const layers = plot.layers.map((layer) => withinFrame(layer, plot, y.domain));
  const pixelOf = (datum: Datum): number[] => [
    positionOn(x)(datum.x) * (width - marginLeft - MARGIN_RIGHT),
    (1 - positionOn(y)(datum.y)) * (height - marginTop - MARGIN_BOTTOM),
  ];
  const heading = (words: string, dy: number, fontWeight?: number): Observable.Markish =>
    Observable.text([words], {
      frameAnchor: "top-left",
      dx: 2 - marginLeft,
      dy: dy - marginTop,
      fontWeight,
    });
  return drawMarks(document, {
    width,
    height,
    marginLeft,
    marginTop,
    marginRight: MARGIN_RIGHT,
    marginBottom: MARGIN_BOTTOM,
    x: { type: x.type, domain: x.domain },
    y: { type: y.type, domain: y.domain },
    marks: [
      // Given as text, since on a log scale Plot would drop some of a tickFormat's labels.
      Observable.axisX(x.ticks, {
        text: x.tickFormat,
        tickSize: 4,
        label: plot.x.label,
        labelAnchor: "center",
        labelArrow: "none",
        labelOffset: 38,
      }),
      Observable.axisY(y.ticks, { text: y.tickFormat, tickSize: 0, tickPadding: 6, label: null }),
      room > 0 ? Observable.gridY(y.ticks) : null,
      Observable.frame({ anchor: "bottom", strokeOpacity: 0.5 }),
      plot.title ? heading(plot.title, 5, 600) : null,
      heading(plot.y.label, marginTop - 22),
      layers.map(marksFor),
      pointLabels(layers, pixelOf),
    ],
  });
}
