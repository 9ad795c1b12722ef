// Legends for the scales of a plot that Observable Plot has drawn.
import * as Observable from "@observablehq/plot";
// @ts-types="@types/d3-array"
import { extent, pairs, range } from "d3-array";
import { plainTick, positionOn, scaleFor } from "./axes.ts";
import { document } from "./document.ts";
import { escapeMarkup } from "../escape.ts";
import type { Picture } from "../figure.ts";
import { type Entry, legend } from "./legend.ts";
import { drawMarks } from "./compose.ts";

export const LEGEND_SCALES = ["color", "opacity", "symbol"] as const;

type Name = typeof LEGEND_SCALES[number];
type Paint = (value: unknown) => Observable.MarkOptions;

const RAMP_STEPS = 64;
const CENTRE = { x: 0.5, y: 0.5 };

function labelOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  return typeof value === "number" ? plainTick(Number(value.toPrecision(6))) : String(value);
}

function swatch(style: Observable.DotOptions): Observable.Markish {
  return Observable.dot([CENTRE], { x: "x", y: "y", symbol: "square", r: 6.5, ...style });
}

/** A threshold scale has a colour below its first cut, and one above each cut. */
function thresholdEntries(scale: Observable.Scale): Entry[] {
  const cuts = [...scale.domain!].map(labelOf);
  const between = pairs(cuts).map(([low, high]) => `${low} to ${high}`);
  const [first, last] = [cuts[0], cuts.at(-1)];
  const labels = [`under ${first}`, ...between, `${last} or more`];
  return [...scale.range!].map((fill, i) => ({ label: labels[i], key: swatch({ fill }) }));
}

function ramp(scale: Observable.Scale, paint: Paint, width: number): Picture {
  const log = scale.type!.endsWith("log") && !scale.type!.endsWith("symlog");
  const domain = extent([...scale.domain!].map(Number)) as [number, number];
  const axis = scaleFor({ label: "", log }, domain, 5, 0);
  const edges = range(RAMP_STEPS + 1).map((i) => positionOn(axis).invert(i / RAMP_STEPS));
  const steps = pairs(edges).map(([x1, x2]) =>
    Observable.rect([{ x1, x2 }], { x1: "x1", x2: "x2", ...paint((x1 + x2) / 2) })
  );
  const dated = [...scale.domain!][0] instanceof Date;
  const ticks = dated ? domain : axis.ticks;
  const text = dated ? (time: number): string => labelOf(new Date(time)) : axis.tickFormat;
  const size = { width: Math.min(width, 340), height: 40 };
  const markup = drawMarks(document, {
    ...size,
    marginTop: 4,
    marginBottom: 24,
    marginLeft: 36,
    marginRight: 36,
    x: { type: axis.type, domain: axis.domain },
    marks: [steps, Observable.axisX(ticks, { text, tickSize: 4, label: null })],
  });
  return { markup: `<g shape-rendering="crispEdges">${markup}</g>`, ...size };
}

function painter(plot: Observable.Plot, name: Name): Paint {
  const scale = plot.scale(name)!;
  if (name === "color") return (value) => ({ fill: scale.apply(value) });
  if (name === "opacity") {
    return (value) => ({ fillOpacity: scale.apply(value), fill: "currentColor" });
  }
  // Where one variable sets both symbol and colour, one key shows both.
  const colour = plot.scale("color");
  const coloured = String(colour?.domain) === String(scale.domain);
  return (value) => {
    const ink = coloured ? colour!.apply(value) : "currentColor";
    return { symbol: scale.apply(value), stroke: ink, fill: ink, r: 4.5 };
  };
}

function legendOf(
  plot: Observable.Plot,
  name: Name,
  options: Observable.ScaleOptions,
  width: number,
): Picture[] {
  const scale = plot.scale(name);
  if (!scale?.domain || scale.type === "identity") return [];
  const paint = painter(plot, name);
  const words = escapeMarkup(options.label ?? "");
  const markup = `<text x="2" y="15" text-anchor="start" font-weight="600">${words}</text>`;
  const title = { markup, width, height: words ? 18 : 0 };
  if (scale.type === "threshold") return [title, legend(document, thresholdEntries(scale), width)];
  if (scale.type !== "ordinal") return [title, ramp(scale, paint, width)];
  const format = typeof options.tickFormat === "function" ? options.tickFormat : labelOf;
  const entries = [...scale.domain].map((value, i) => ({
    label: String(format(value, i)),
    key: swatch(paint(value)),
  }));
  return [title, legend(document, entries, width)];
}

/** The legends that the options ask for. */
export function scaleLegends(
  plot: Observable.Plot,
  options: Observable.PlotOptions,
  width: number,
): Picture[] {
  const { legend: everyScale } = options as { legend?: boolean };
  const wanted = LEGEND_SCALES.filter((name) => options[name]?.legend ?? everyScale);
  return wanted.flatMap((name) => legendOf(plot, name, options[name] ?? {}, width));
}
