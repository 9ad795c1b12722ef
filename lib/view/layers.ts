// Layers that annotate a plot, and plots that are diagrams.
import type { Point } from "../diagnostics/summary.ts";
import { type Colour, type Datum, type Layer, layer, type Plot } from "./figure.ts";
import { formatNumber } from "./format.ts";

/** Beyond this many values of m, a legend's entry would not fit on a phone. */
const MOST_LISTED = 5;

type Marked = Pick<Point, "m" | "value"> & Partial<Point> & Pick<Datum, "hollow">;

/**
 * The chosen values of m, marked the same way in every figure: one entry in the legend and, if
 * there are several, a label at each. `x` places them on an axis that is not m.
 */
export function marked(
  points: Marked | readonly Marked[],
  x: (point: Marked) => number = (point) => point.m,
): Layer {
  const all = [points].flat();
  const values = [...new Set(all.map(({ m }) => m))];
  const listed = values.join(", ");
  const label = values.length > MOST_LISTED ? "the chosen m" : `m = ${listed}`;
  const data = all.map((point) => ({
    x: x(point),
    y: point.value,
    low: point.low,
    high: point.high,
    hollow: point.hollow,
    text: values.length > 1 ? formatNumber(point.m) : undefined,
  }));
  return layer("reader", label, "ink", data, { unlisted: all.length === 0 });
}

/** A vertical rule. */
export function rule(label: string, x: number, style: Partial<Layer> = {}): Layer {
  return layer("rule", label, "grey", [{ x, y: NaN }], { dashed: true, ...style });
}

/** Bars between consecutive `edges`, of which there is one more than there are `heights`. */
export function bars(
  label: string,
  colour: Colour,
  edges: readonly number[],
  heights: readonly number[],
  style: Partial<Layer> = {},
): Layer {
  const data = heights.map((y, i) => ({ x: edges[i], x2: edges[i + 1], y }));
  return layer("bars", label, colour, data, style);
}

/** Words at places on a plot. A "\n" starts a new line. */
export function labels(
  data: (Datum & { text: string })[],
  style: Partial<Layer> = {},
): Layer {
  return layer("labels", "labels", "ink", data, { unlisted: true, ...style });
}

/** A plot without axes, on which x runs rightwards from 0 to `width`, and y up to `height`. */
export function diagram(
  title: string | undefined,
  [width, height]: [number, number],
  layers: Layer[],
): Plot {
  return {
    title,
    bare: true,
    x: { label: "", include: [0, width] },
    y: { label: "", include: [0, height] },
    layers,
  };
}
