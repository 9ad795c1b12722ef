// One plot of a figure, drawn by Observable Plot.
import * as Observable from "@observablehq/plot";
import { isDrawable, type Scale, scaleFor } from "./axes.ts";
import { COLOURS, type Datum, type Layer, type Plot } from "./figure.ts";

export const FONT_SIZE = 13;
/** A generous mean, since text cannot be measured without a browser. */
export const CHARACTER_WIDTH = 6.9;

export function marksFor(
  { kind, colour, data, dashed, symbol, opacity, tile }: Layer,
): Observable.Markish[] {
  const ink = COLOURS[colour],
    at = { x: "x", y: "y" },
    strokeDasharray = dashed ? "5 4" : undefined;
  const line = (options: Observable.LineOptions = {}): Observable.Markish =>
    Observable.line(data, {
      ...at,
      stroke: ink,
      strokeWidth: 1.7,
      strokeDasharray,
      strokeOpacity: opacity,
      ...options,
    });
  const bars = Observable.ruleX(data.filter(({ low }) => Number.isFinite(low)), {
    x: "x",
    y1: "low",
    y2: "high",
    stroke: ink,
    strokeOpacity: 0.7 * (opacity ?? 1),
    strokeWidth: 1.3,
  });
  const dots = Observable.dot(data, {
    ...at,
    fill: ink,
    fillOpacity: opacity,
    r: symbol && kind === "points" && data.length === 1 ? 5 : 3,
    symbol,
  });
  switch (kind) {
    case "line":
      return [line()];
    case "step":
      return [line({ curve: "step-after", strokeWidth: 1.3 })];
    case "points":
      return [bars, dots];
    case "curve":
      return [line({ strokeWidth: 1.4 }), bars, dots];
    case "cloud":
      return [
        Observable.dot(data, { ...at, fill: ink, fillOpacity: opacity ?? 0.45, r: 2, symbol }),
      ];
    case "band":
      return [
        Observable.areaY(data, {
          x: "x",
          y1: "low",
          y2: "high",
          fill: ink,
          fillOpacity: opacity ?? 0.2,
        }),
      ];
    case "level":
      return [Observable.ruleY(data, { y: "y", stroke: ink, strokeWidth: 1.3, strokeDasharray })];
    case "reader":
      return [
        bars,
        Observable.dot(data, { ...at, stroke: ink, strokeWidth: 2, r: 6.5, symbol: "diamond2" }),
      ];
    case "tiles": {
      const edge = (side: "x" | "y", sign: number) => (d: Datum): number =>
        d[side] + sign * tile![side === "x" ? 0 : 1] / 2;
      return [
        Observable.rect(data, {
          x1: edge("x", -1),
          x2: edge("x", 1),
          y1: edge("y", -1),
          y2: edge("y", 1),
          fill: ink,
          fillOpacity: opacity,
          inset: 0.4,
        }),
      ];
    }
  }
}

/** What each axis must hold. */
function extents({ layers }: Plot): { xs: number[]; ys: (number | undefined)[] } {
  const reach = (side: 0 | 1, { tile }: Layer, value: number): number[] =>
    tile ? [value - tile[side] / 2, value + tile[side] / 2] : [value];
  return {
    xs: layers.flatMap((layer) => layer.data.flatMap(({ x }) => reach(0, layer, x))),
    ys: layers.flatMap((layer) =>
      layer.data.flatMap(({ y, low, high }) => [...reach(1, layer, y), low, high])
    ),
  };
}

function withinFrame(layer: Layer, plot: Plot, [bottom, top]: Scale["domain"]): Layer {
  const clamp = (value: number | undefined): number =>
    Math.min(top, Math.max(bottom, value ?? NaN));
  const data = layer.data.filter(({ y }) => layer.kind === "band" || isDrawable(y, plot.y));
  return { ...layer, data: data.map((d) => ({ ...d, low: clamp(d.low), high: clamp(d.high) })) };
}

/** The marks alone, without what Plot adds for a page of its own. */
export function drawMarks(document: Document, options: Observable.PlotOptions): string {
  const svg = Observable.plot({ ...options, document });
  svg.querySelector("style")?.remove();
  return [...svg.children].map((child) => child.outerHTML).join("")
    .replace(/ aria-(label|hidden|description)="[^"]*"/g, "")
    .replace(
      /="[^"]*"/g,
      (attribute) =>
        attribute.replace(
          /-?\d+\.\d{3,}(e-\d+)?/g,
          (number) => String(Number(Number(number).toFixed(2))),
        ),
    );
}

export function drawPlot(document: Document, plot: Plot, width: number, height: number): string {
  const { xs, ys } = extents(plot), room = plot.layers[0]?.kind === "tiles" ? 0 : 0.045;
  const y = scaleFor(plot.y, ys, Math.max(4, Math.floor(height / 40)), room);
  const marginLeft = 14 +
    CHARACTER_WIDTH * Math.max(3, ...y.ticks.map((tick) => y.tickFormat(tick).length));
  const x = scaleFor(plot.x, xs, Math.max(4, Math.floor((width - marginLeft) / 58)), room),
    marginTop = plot.title ? 46 : 28;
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
    marginRight: 16,
    marginBottom: 48,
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
      plot.layers.map((layer) => marksFor(withinFrame(layer, plot, y.domain))),
    ],
  });
}
