// A figure as plain data, from which come its SVG, its CSV and its live version.
import type { Point } from "../diagnostics/summary.ts";
import { displayable } from "./displayable.ts";

export interface Datum {
  x: number;
  y: number;
  /** The ends of an interval or a band. */
  low?: number;
  high?: number;
  /** The far end of an arrow, a segment or a bar, or the opposite corner of a box. */
  x2?: number;
  y2?: number;
  /** The words of a label, or those beside a marked point. */
  text?: string;
  /** Draw this point as an outline: its value is not to be trusted. */
  hollow?: boolean;
}

/** Okabe and Ito's hues, at lightnesses that show on white and on near-black. */
export const COLOURS = {
  blue: "#2a85c8",
  red: "#d9601a",
  green: "#0a9e76",
  pink: "#c86fa5",
  gold: "#bd9000",
  sky: "#5ab4e5",
  grey: "#878e98",
  ink: "currentColor",
} as const;

export type Colour = keyof typeof COLOURS;

export type LayerKind =
  | "line"
  | "step"
  | "points"
  | "cloud"
  /** A line through points. */
  | "curve"
  | "band"
  | "tiles"
  /** A horizontal rule at y. */
  | "level"
  /** A vertical rule at x. */
  | "rule"
  /** From x to x2, and from 0 to y. */
  | "bars"
  /** These three run from (x, y) to (x2, y2). */
  | "arrows"
  | "segments"
  | "boxes"
  | "labels"
  /** The values of m that the reader chose. */
  | "reader";

export interface Layer {
  kind: LayerKind;
  /** For the legend and the CSV. Layers with one label share an entry. */
  label: string;
  colour: Colour;
  data: Datum[];
  dashed?: boolean;
  symbol?: "circle" | "square" | "triangle" | "cross" | "star" | "wye";
  opacity?: number;
  /** A tile's width and height. */
  tile?: [number, number];
  /** Leave it out of the legend. */
  unlisted?: boolean;
  /** Outlines only, for points, bars and boxes. */
  hollow?: boolean;
  /** Which part of a label lies at its x. The default is the middle. */
  anchor?: "start" | "middle" | "end";
  bold?: boolean;
  /** Keep a label legible where it crosses other marks. */
  halo?: boolean;
  /** The angle by which arrows curve, in degrees clockwise. */
  bend?: number;
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Values that the axis must reach. */
  include?: number[];
  ticks?: number[];
}

export interface Plot {
  title?: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  /** A diagram: no axes, and a frame that is exactly what the axes `include`. */
  bare?: boolean;
}

export interface Figure {
  type: "figure";
  /** Its file's name in figures/. */
  name: string;
  caption: string;
  /** What it shows, for a reader who cannot see it. */
  alt: string;
  plots: Plot[];
  /** On a wide page. The default is all in one row. */
  columns?: number;
  /** Of each plot, in pixels. */
  height?: number;
  /** The most that each plot may take; by default they fill the row. */
  width?: number;
  /** Let it spread beyond the column of text. */
  wide?: boolean;
}

/** A figure made by `plot(options)`. Options may hold functions, so it is kept as drawn. */
export interface Drawing {
  type: "drawing";
  /** Its file's name in figures/. Without one, it is numbered. */
  name?: string;
  caption: string;
  alt: string;
  /** For a column of text, and for a phone. */
  sizes: { column: Picture; phone: Picture };
}

/** What goes inside an <svg>. */
export interface Picture {
  markup: string;
  width: number;
  height: number;
}

export interface Table {
  type: "table";
  caption: string;
  header: string[];
  rows: Cell[][];
}

export type Cell = string | { text: string; href?: string; tone?: "good" | "mixed" | "bad" };

export interface Text {
  type: "text";
  paragraphs: string[];
  /** For each paragraph, a link that follows it, if any. */
  links?: ({ text: string; href: string } | null)[];
}

export interface Note {
  type: "note";
  summary: string;
  paragraphs: string[];
}

export interface FoldOptions {
  open?: boolean;
  /** A few words above the summary, such as a chapter's name. */
  heading?: string;
  /** Short counts or links after the summary, which show while it is folded. */
  tags?: Cell[];
}

export interface Fold extends FoldOptions {
  type: "fold";
  summary: string;
  views: View[];
}

export interface Live {
  type: "live";
  /** The folder of lib/chapters/ that holds the panel. */
  chapter: string;
  /** What stands there until the panel runs, and in print. */
  views: View[];
  data?: unknown;
  /** Where the controls start, as a URL's query. */
  query: string;
}

/** Whatever a notebook or a live panel can show. */
export type View = Figure | Drawing | Table | Text | Note | Fold | Live;

export const M_AXIS: Axis = { label: "m", log: true };

export function figure(content: Omit<Figure, "type">): Figure {
  return displayable({ type: "figure", ...content });
}

/** The rows' keys are the header. */
export function table(caption: string, rows: readonly Record<string, Cell>[]): Table {
  const header = Object.keys(rows[0] ?? {});
  return displayable({
    type: "table",
    caption,
    header,
    rows: rows.map((row) => header.map((name) => row[name] ?? "")),
  });
}

export function text(...paragraphs: string[]): Text {
  return displayable({ type: "text", paragraphs });
}

export function layer(
  kind: Layer["kind"],
  label: string,
  colour: Colour,
  data: Datum[],
  style: Partial<Layer> = {},
): Layer {
  return { kind, label, colour, data, ...style };
}

export function level(label: string, y: number): Layer {
  return layer("level", label, "grey", [{ x: NaN, y }], { dashed: true });
}

export function againstM(
  points: readonly (Pick<Point, "m" | "value"> & Partial<Point>)[],
): Datum[] {
  return points.map(({ m, value, low, high }) => ({ x: m, y: value, low, high }));
}
