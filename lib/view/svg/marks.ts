// Each kind of layer as marks of Observable Plot.
import * as Observable from "@observablehq/plot";
import { COLOURS, type Datum, type Layer, type LayerKind } from "../figure.ts";

type Marks = Observable.Markish[];

/** What lies behind the figure. The <svg> sets it, and otherwise it is a file's white. */
export const PAPER = "var(--behind, #fff)";

const AT = { x: "x", y: "y" };
const SPAN = { x1: "x", y1: "y", x2: "x2", y2: "y2" };

function pen({ colour, dashed, opacity }: Layer, strokeWidth: number): Observable.MarkOptions {
  return {
    stroke: COLOURS[colour],
    strokeWidth,
    strokeDasharray: dashed ? "5 4" : undefined,
    strokeOpacity: opacity,
  };
}

function paint({ colour, opacity }: Layer, usual?: number): Observable.MarkOptions {
  return { fill: COLOURS[colour], fillOpacity: opacity ?? usual };
}

function intervals({ data, colour, opacity = 1 }: Layer): Observable.Markish {
  return Observable.ruleX(data.filter(({ low }) => Number.isFinite(low)), {
    x: "x",
    y1: "low",
    y2: "high",
    stroke: COLOURS[colour],
    strokeOpacity: 0.7 * opacity,
    strokeWidth: 1.3,
  });
}

function dots(layer: Layer): Marks {
  const { kind, data, symbol, colour } = layer;
  const r = symbol && kind === "points" && data.length === 1 ? 5 : 3;
  const solid = data.filter(({ hollow = layer.hollow }) => !hollow);
  const outlined = data.filter(({ hollow = layer.hollow }) => hollow);
  const outline = { stroke: COLOURS[colour], strokeWidth: 1.4, fill: PAPER };
  return [
    Observable.dot(solid, { ...AT, ...paint(layer), r, symbol }),
    Observable.dot(outlined, { ...AT, ...outline, r: r + 0.4, symbol }),
  ];
}

/** A halo keeps words legible where they cross a line. */
export const HALO: Observable.TextOptions = {
  stroke: PAPER,
  strokeWidth: 3.5,
  strokeOpacity: 0.85,
};

function diamonds(layer: Layer): Marks {
  const shape = { ...AT, stroke: COLOURS[layer.colour], r: 6.5, symbol: "diamond2" };
  const trusted = layer.data.filter(({ hollow = layer.hollow }) => !hollow);
  const doubted = layer.data.filter(({ hollow = layer.hollow }) => hollow);
  return [
    intervals(layer),
    Observable.dot(trusted, { ...shape, strokeWidth: 2 }),
    Observable.dot(doubted, { ...shape, strokeWidth: 1.4, strokeDasharray: "2 2" }),
  ];
}

function tiles(layer: Layer): Marks {
  const [width, height] = layer.tile!;
  const corners = layer.data.map(({ x, y }) => ({
    x: x - width / 2,
    x2: x + width / 2,
    y: y - height / 2,
    y2: y + height / 2,
  }));
  return [Observable.rect(corners, { ...SPAN, ...paint(layer), inset: 0.4 })];
}

/** The foot of each bar is its `low`, which the plot sets to zero or to the frame's bottom. */
function bars(layer: Layer): Marks {
  const corners = layer.data.flatMap(({ x, x2, y }) => [{ x, y }, { x: x2, y }]);
  const outline = Observable.line(corners, { ...AT, ...pen(layer, 1.4), strokeOpacity: 1 });
  if (layer.hollow) return [outline];
  return [Observable.rect(layer.data, { ...SPAN, y2: "low", ...paint(layer, 0.3) }), outline];
}

function boxes(layer: Layer): Marks {
  const inside = layer.hollow ? { fill: "none" } : paint(layer, 0.2);
  const edge = { ...pen(layer, 1.3), strokeOpacity: 1 };
  return [Observable.rect(layer.data, { ...SPAN, ...inside, ...edge, r: 4 })];
}

function words(layer: Layer): Marks {
  return [Observable.text(layer.data, {
    ...AT,
    ...layer.halo && HALO,
    ...paint(layer),
    text: ({ text }: Datum) => text,
    textAnchor: layer.anchor,
    fontWeight: layer.bold ? 600 : undefined,
    lineHeight: 1.2,
  })];
}

function line(layer: Layer, strokeWidth: number, curve?: "step-after"): Observable.Markish {
  return Observable.line(layer.data, { ...AT, ...pen(layer, strokeWidth), curve });
}

const MARKS: Record<LayerKind, (layer: Layer) => Marks> = {
  line: (layer) => [line(layer, 1.7)],
  step: (layer) => [line(layer, 1.3, "step-after")],
  points: (layer) => [intervals(layer), dots(layer)],
  curve: (layer) => [line(layer, 1.4), intervals(layer), dots(layer)],
  cloud: (layer) => [
    Observable.dot(layer.data, { ...AT, ...paint(layer, 0.45), r: 2, symbol: layer.symbol }),
  ],
  band: (layer) => [
    Observable.areaY(layer.data, { x: "x", y1: "low", y2: "high", ...paint(layer, 0.2) }),
  ],
  level: (layer) => [Observable.ruleY(layer.data, { y: "y", ...pen(layer, 1.3) })],
  rule: (layer) => [Observable.ruleX(layer.data, { x: "x", ...pen(layer, 1.3) })],
  arrows: (layer) => [
    Observable.arrow(layer.data, { ...SPAN, ...pen(layer, 1.5), bend: layer.bend ?? 0 }),
  ],
  segments: (layer) => [Observable.link(layer.data, { ...SPAN, ...pen(layer, 1.3) })],
  reader: diamonds,
  labels: words,
  tiles,
  bars,
  boxes,
};

export function marksFor(layer: Layer): Marks {
  return MARKS[layer.kind](layer);
}
