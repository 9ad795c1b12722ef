// A latent variable's posterior over time or over subjects, with the data on top.
import { InputError } from "../../check.ts";
import { oneVariable, pooledLatent } from "../../diagnostics/latent.ts";
import { isUntrusted } from "../../diagnostics/notes.ts";
import { atLargestM, quantilesOf } from "../../diagnostics/posterior.ts";
import type { SummaryRow } from "../../diagnostics/summary.ts";
import { type Datum, type Figure, figure, type Layer, layer } from "../figure.ts";
import { formatNumber } from "../format.ts";
import { checkRows } from "./sweep.ts";

export interface LatentFigureOptions {
  /** The latent variable. It may be left out if there is only one. */
  name?: string;
  /** An observation for each time, or null where there is none. */
  data?: ArrayLike<number | null | undefined>;
  /** The position of each time on the x axis. The default is 0, 1, …. */
  times?: ArrayLike<number>;
  xLabel?: string;
  yLabel?: string;
  /** Whether to join the times into a band. By default only random effects are left apart. */
  band?: boolean;
}

const CHANCES = [0.025, 0.25, 0.5, 0.75, 0.975];

function checkLength(option: string, values: ArrayLike<unknown> | undefined, length: number): void {
  if (values === undefined || values?.length === length) return;
  const given = values?.length ?? "no";
  throw new InputError(
    `latentFigure's ${option} has ${given} values, and the latent variable has ${length}; give one for each.`,
  );
}

function checkOptions(options: LatentFigureOptions): void {
  const known = ["name", "data", "times", "xLabel", "yLabel", "band"];
  const stray = typeof options === "object"
    ? Object.keys(options).find((key) => !known.includes(key))
    : options;
  if (stray === undefined) return;
  const listed = known.join(", ");
  throw new InputError(`latentFigure has no option ${stray}; give any of { ${listed} }.`);
}

function bandLayers(outer: Datum[], inner: Datum[]): Layer[] {
  return [
    layer("band", "95% interval", "blue", outer),
    layer("band", "50% interval", "blue", inner, { opacity: 0.45 }),
    layer("line", "posterior median", "blue", inner.map(({ x, y }) => ({ x, y }))),
  ];
}

/** A latent variable's median and pointwise intervals, at the largest m in the rows, and any data. */
export function latentFigure(
  rows: readonly SummaryRow[],
  options: LatentFigureOptions = {},
): Figure {
  checkRows("latentFigure", rows);
  checkOptions(options);
  const { name, names, draws } = oneVariable(pooledLatent(rows), options.name);
  if (names[0].includes(",")) {
    throw new InputError(
      `The latent variable ${name} has several numbers at each time; have reportLatent name each, as in { level: state[0] }.`,
    );
  }
  checkLength("data", options.data, names.length);
  checkLength("times", options.times, names.length);
  const { data = [], times = [...names.keys()], band = name !== "effect" } = options;
  const points = names.map((_, t) => quantilesOf(draws.map((values) => values[t]), CHANCES));
  const outer = points.map(([low, , y, , high], t) => ({ x: times[t], y, low, high }));
  const inner = points.map(([, low, y, high], t) => ({ x: times[t], y, low, high }));
  const layers = band
    ? bandLayers(outer, inner)
    : [layer("points", "posterior median and 95% interval", "blue", outer)];
  const observed = Array.from(data, (y, t) => ({ x: times[t], y: y ?? NaN }));
  const present = observed.filter(({ y }) => Number.isFinite(y));
  if (present.length > 0) layers.push(layer("points", "data", "ink", present));

  const { xLabel = band ? "t" : "i", yLabel = name } = options;
  const subject = name === "effect" ? "each effect" : name;
  const intervals = band
    ? "The intervals are for each time alone."
    : "Each point is a median, with its 95% interval.";
  const chosen = atLargestM(rows);
  const count = formatNumber(draws.length);
  const sentences = [
    `The posterior of ${subject}, from ${count} draws at m = ${chosen[0].m}. ${intervals}`,
  ];
  const doubtful = chosen.find(isUntrusted);
  if (doubtful) sentences.push(`Warning on ${doubtful.quantity}: ${doubtful.note}.`);
  return figure({
    name: "latent",
    caption: sentences.join(" "),
    alt:
      `The posterior median and intervals of ${name} against ${xLabel}, with any data as points.`,
    plots: [{ x: { label: xLabel }, y: { label: yLabel }, layers }],
  });
}
