// A picture of the proof: the m estimates, their windows of s, and how each kernel picks one.
import { checkInteger, checkNonNegative, checkPositive } from "../../check.ts";
import { best, maximum, mean, sum, times } from "../../numeric/arrays.ts";
import {
  type Colour,
  type Datum,
  type Figure,
  figure,
  type Layer,
  layer,
  type Plot,
} from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { diagram, labels } from "../../view/layers.ts";

/** More rows than this would not fit in the picture. */
const MOST_ESTIMATES = 8;

export interface Window {
  /** From 1. */
  k: number;
  /** The places of its s estimates, from 0. They wrap round. */
  places: number[];
  /** A(w, k) */
  mean: number;
  /** The chance that each embedded kernel proposes it. */
  chance: { fewer: number; more: number };
}

export interface Windows {
  estimates: readonly number[];
  s: number;
  windows: Window[];
}

export function windowsOf(estimates: readonly number[], s: number): Windows {
  const m = estimates.length;
  checkInteger("The number of estimates", m, 2, MOST_ESTIMATES);
  checkInteger("s", s, 1, m);
  for (const estimate of estimates) checkNonNegative("An estimate", estimate);
  const total = sum(estimates);
  checkPositive("The sum of the estimates", total);
  const windows = times(m, (first) => {
    const places = times(s, (j) => (first + j) % m);
    const average = mean(places.map((place) => estimates[place]));
    return { k: first + 1, places, mean: average, chance: { fewer: 1 / m, more: average / total } };
  });
  return { estimates, s, windows };
}

// The diagram is 100 units square. Each estimate has a column, and each window a row beneath.
const COLUMNS = { left: 14, right: 56 };
const BARS = { bottom: 64, top: 97 };
const ROWS = { bottom: 1, top: 54 };
const CHANCES = { left: 60, right: 83 };
const GAP = 0.6;

function column(place: number, count: number): { x: number; x2: number } {
  const width = (COLUMNS.right - COLUMNS.left) / count;
  const left = COLUMNS.left + place * width;
  return { x: left + GAP, x2: left + width - GAP };
}

function row({ k }: Window, count: number): { y: number; y2: number } {
  const height = (ROWS.top - ROWS.bottom) / count;
  const top = ROWS.top - (k - 1) * height;
  return { y: top - height + 2 * GAP, y2: top - 2 * GAP };
}

function middle(window: Window, count: number): number {
  const { y, y2 } = row(window, count);
  return (y + y2) / 2;
}

function boxes(label: string, colour: Colour, data: Datum[], opacity: number): Layer {
  return layer("boxes", label, colour, data, { opacity, unlisted: true });
}

/** The estimates as bars. Those on which the kernel accepts are coloured. */
function estimateLayers(estimates: readonly number[], used: number[], colour: Colour): Layer[] {
  const scale = (BARS.top - BARS.bottom) / maximum(estimates);
  const bars = estimates.map((estimate, place) => ({
    ...column(place, estimates.length),
    y: BARS.bottom,
    y2: BARS.bottom + scale * estimate,
  }));
  const names = bars.map(({ x, x2 }, place) => ({
    x: (x + x2) / 2,
    y: BARS.bottom - 4.5,
    text: "w" + "₁₂₃₄₅₆₇₈"[place],
  }));
  return [
    boxes("an estimate that is ignored", "grey", bars.filter((_, i) => !used.includes(i)), 0.35),
    boxes("an estimate that is used", colour, bars.filter((_, i) => used.includes(i)), 0.9),
    labels(names),
  ];
}

/** A row of cells for each window, with those of the proposed one coloured. */
function windowLayers(windows: readonly Window[], proposed: Window, colour: Colour): Layer[] {
  const count = windows.length;
  const cells = (window: Window): Datum[] =>
    window.places.map((place) => ({ ...column(place, count), ...row(window, count) }));
  const others = windows.filter((window) => window !== proposed);
  const names = windows.map((window) => ({
    x: 0,
    y: middle(window, count),
    text: `k = ${window.k}`,
  }));
  return [
    boxes("a window", "grey", others.flatMap(cells), 0.35),
    boxes("the proposed window", colour, cells(proposed), 0.9),
    labels(names, { anchor: "start" }),
  ];
}

/** Beside each window, the chance of proposing it, on a scale that ends at 1/s. */
function chanceLayers({ windows, s }: Windows, kernel: "fewer" | "more", colour: Colour): Layer[] {
  const count = windows.length;
  const scale = (CHANCES.right - CHANCES.left) * s;
  const bars = windows.map((window) => ({
    x: CHANCES.left,
    x2: CHANCES.left + scale * window.chance[kernel],
    ...row(window, count),
  }));
  const numbers = windows.map((window) => ({
    x: CHANCES.right + 2,
    y: middle(window, count),
    text: window.chance[kernel].toFixed(2),
  }));
  const ceiling = { x: CHANCES.right, x2: CHANCES.right, y: ROWS.bottom, y2: ROWS.top + 1 };
  const headingY = BARS.bottom - 4.5;
  return [
    boxes("the chance of a window", colour, bars, 0.5),
    layer("segments", "1/s", "ink", [ceiling], { dashed: true, unlisted: true }),
    labels([{ x: CHANCES.right + 2, y: headingY, text: "Chance" }, ...numbers], {
      anchor: "start",
    }),
    labels([{ x: CHANCES.right - 1, y: headingY, text: "limit, 1/s" }], { anchor: "end" }),
  ];
}

function kernelDiagram(state: Windows, proposed: Window, kernel: "fewer" | "more"): Plot {
  const { estimates, windows } = state;
  const { title, colour, used, rule } = ({
    fewer: {
      title: "P̄ₛ picks every window alike",
      colour: "blue",
      used: proposed.places,
      rule: "It accepts on\nthe mean of\nthe window.",
    },
    more: {
      title: "P̄ₘ picks heavy windows more often",
      colour: "red",
      used: times(estimates.length, (place) => place),
      rule: "It accepts on\nthe mean of\nall m estimates.",
    },
  } as const)[kernel];
  return diagram(title, [100, 100], [
    ...estimateLayers(estimates, used, colour),
    labels([{ x: CHANCES.left, y: (BARS.bottom + BARS.top) / 2, text: rule }], { anchor: "start" }),
    ...windowLayers(windows, proposed, colour),
    ...chanceLayers(state, kernel, colour),
  ]);
}

export function windowsFigure(state: Windows): Figure {
  const heaviest = best(state.windows, (window) => window.mean);
  const m = state.estimates.length;
  const most = formatNumber(m / state.s, 2);
  return figure({
    name: "windows",
    caption:
      `How each kernel proposes. Both draw the same m = ${m} estimates (top), and then pick ` +
      `one window of s = ${state.s} (the rows); here both have picked k = ${heaviest.k}. Even a ` +
      "window that held all the weight would have a chance of only 1/s under the second kernel. " +
      `That is m/s = ${most} times its chance under the first.`,
    alt: "Two diagrams of the same estimates and their windows. The first kernel gives every " +
      "window the same chance. The second favours heavy windows, but gives none more than 1/s.",
    height: 290,
    plots: [kernelDiagram(state, heaviest, "fewer"), kernelDiagram(state, heaviest, "more")],
  });
}
