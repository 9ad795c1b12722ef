// The predictions beside the runs, as figures, a table and a sentence.
import { maximum } from "../../numeric/arrays.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
  type Text,
  text,
  type View,
} from "../../view/figure.ts";
import { formatInterval, formatPercent } from "../../view/format.ts";
import { fold } from "../../view/groups.ts";
import { judgedData, provenanceNote } from "../common/runs.ts";
import type { Comparison } from "./real_runs.ts";

function comparisonPlot({ name, predicted, measured }: Comparison): Plot {
  const layers = [
    layer("band", "90% interval", "blue", againstM(predicted), { unlisted: true }),
    layer("line", "predicted", "blue", againstM(predicted)),
    layer("points", "a run", "red", judgedData(measured)),
  ];
  if (measured.some(({ hollow }) => hollow)) {
    layers.push(layer("points", "a run that sticks", "red", [], { hollow: true }));
  }
  return { title: name, x: M_AXIS, y: { label: "τ", log: true }, layers };
}

function comparisonFigure(name: string, caption: string, all: readonly Comparison[]): Figure {
  return figure({
    name,
    caption,
    alt:
      "For each model, the predicted iterations for an effective sample fall with m, beside those that runs report.",
    wide: true,
    height: 280,
    plots: all.map(comparisonPlot),
  });
}

function knownLawsFigure(comparisons: readonly Comparison[]): Figure {
  const caption =
    "τ, the iterations for each effective sample, on a six-dimensional normal target. The line is the solve with the noise's exact law. The points are stored runs, with 90% intervals.";
  return comparisonFigure("known-laws", caption, comparisons);
}

export function realModelsFigure(comparisons: readonly Comparison[]): Figure {
  const caption =
    "τ, the iterations for each effective sample, as a pilot predicts it and as runs report it, both with 90% intervals. A run's τ is the geometric mean over its quantities.";
  return comparisonFigure("predicted", caption, comparisons);
}

/** How near the predictions come to the runs that have no note. */
function agreementText(comparisons: readonly Comparison[]): Text {
  const pairs = comparisons.flatMap(({ predicted, measured }) =>
    measured.map((run, i) => ({ run, solved: predicted[i].value })).filter(({ run }) => !run.hollow)
  );
  const inside = pairs.filter(({ run, solved }) => run.low <= solved && solved <= run.high);
  const gap = formatPercent(
    maximum(pairs.map(({ run, solved }) => Math.abs(solved / run.value - 1))),
  );
  return text(
    `The solve lies in the interval at ${inside.length} of the ${pairs.length} solid points, and is never more than ${gap} from one.`,
    "A hollow point is a run whose longest stays are heavy-tailed. It has probably not met the weights that would hold it longest.",
  );
}

function comparisonTable(comparisons: readonly Comparison[]): Table {
  const rows = comparisons.map(({ name, fall }) => ({
    Model: name,
    m: fall ? `${fall.from} to ${fall.to}` : "too few sound runs",
    Predicted: fall ? formatInterval(fall.predicted, 2) : "–",
    Measured: fall ? formatInterval(fall.measured, 2) : "–",
  }));
  return table(
    "The factor by which τ falls across the solid points, with 90% intervals. This, and not the level of τ, decides the best m.",
    rows,
  );
}

/** The rest of the evidence, folded away. `known` are runs whose noise has a known law. */
export function runDetails(models: readonly Comparison[], known: readonly Comparison[]): View[] {
  const sources = [...models, ...known].flatMap(({ source }) => source ?? []);
  const views = [comparisonTable(models), knownLawsFigure(known), agreementText(known)];
  return [fold("More checks of the solve against runs", views), provenanceNote(...sources)];
}
