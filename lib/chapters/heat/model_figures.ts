// The problem, and the sampler beside its exact posterior.
import { isUntrusted } from "../../diagnostics/notes.ts";
import { acceptanceRates, Z90 } from "../../diagnostics/summary.ts";
import { basisAt, SENSORS } from "../../models/heat/solver.ts";
import { heatAlpha, type HeatProblem } from "../../models/heat/study.ts";
import { dot, maximum, range } from "../../numeric/arrays.ts";
import {
  type Datum,
  type Figure,
  figure,
  type Layer,
  layer,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { formatRate } from "../common/runs.ts";
import type { ShortRun } from "../common/short_run.ts";
import { twoDigits } from "../common/wording.ts";
import { perThousand } from "./figures.ts";
import { noiseVariance } from "./noise.ts";

const GRID = range(0, 80).map((j) => j / 80);

function truthLayer({ truth }: HeatProblem): Layer {
  const field = GRID.map((x) => ({ x, y: dot(basisAt(x), truth) }));
  return layer("line", "true u(0, x)", "grey", field, { dashed: true });
}

export function forwardFigure(problem: HeatProblem, final: readonly number[]): Figure {
  const field = final.map((y, j) => ({ x: j / (final.length - 1), y }));
  const readings = SENSORS.map((x, i) => ({ x, y: problem.y[i] }));
  return figure({
    name: "forward",
    caption:
      "The task is to recover the dashed curve from the nine readings. By time T, diffusion " +
      "has smoothed away the curve's finer detail.",
    alt: "A wavy initial temperature field, the smoother final one, and nine readings around it.",
    height: 280,
    plots: [{
      x: { label: "x" },
      y: { label: "Temperature" },
      layers: [
        truthLayer(problem),
        layer("line", "u(T, x)", "blue", field),
        layer("points", "readings", "red", readings),
      ],
    }],
  });
}

export function problemReading(problem: HeatProblem): Text {
  const alpha = formatNumber(heatAlpha(problem));
  const variance = twoDigits(noiseVariance(problem));
  return text(
    `Tuning gives α = ${alpha}. One estimate of the likelihood has a relative variance of only ` +
      `${variance}, on average over the posterior. So at the paper's σ our estimates are almost exact.`,
  );
}

function centralRange(x: number, { mean, sd }: { mean: number; sd: number }): Datum {
  return { x, y: mean, low: mean - Z90 * sd, high: mean + Z90 * sd };
}

function posteriorPlot(problem: HeatProblem, { m, rows }: ShortRun): Plot {
  const exact = GRID.map((x) => centralRange(x, problem.exact.fieldAt(x)));
  const sampled = rows.map((row, i) => centralRange(SENSORS[i], row));
  const shown = formatNumber(m);
  return {
    title: `The posterior, at m = ${shown}`,
    x: { label: "x" },
    y: { label: "u(0, x)" },
    layers: [
      layer("band", "exact", "blue", exact),
      layer("line", "exact", "blue", exact),
      truthLayer(problem),
      layer("points", "sampled", "red", sampled),
    ],
  };
}

function tracePlot({ m, iterations, trace }: ShortRun): Plot {
  const shown = formatNumber(m);
  return {
    title: `The trace, at m = ${shown}`,
    x: { label: "Iteration", include: [0, iterations] },
    y: { label: "ζ₁" },
    layers: [layer("step", "ζ₁", "red", trace, { unlisted: true })],
  };
}

export function posteriorFigure(problem: HeatProblem, runs: readonly ShortRun[]): Figure {
  return figure({
    name: "posterior",
    caption: "The posterior's mean and central 90% range, exact and as the chain finds them. The " +
      "trace of the first coefficient, ζ₁, is flat for as long as the chain rejects its proposals.",
    alt: "Sampled means and ranges at nine points over the exact band, beside the chain's trace.",
    columns: 2,
    height: 270,
    plots: runs.flatMap((run) => [posteriorPlot(problem, run), tracePlot(run)]),
  });
}

function reading({ exact }: HeatProblem, { m, rows }: ShortRun): string {
  const shown = formatNumber(m);
  const length = formatNumber(rows[0].iterations);
  const rate = formatRate(acceptanceRates(rows)[0]);
  const opening = `In ${length} iterations at m = ${shown}, the acceptance rate is ${rate}. `;
  if (rows.some(isUntrusted)) {
    return opening + "This run is too short, or sticks for too long, to measure its own ESS.";
  }
  const star = formatInterval(perThousand(rows)[0], 2);
  const gaps = rows.map(({ mean, mcse }, i) => {
    return Math.abs(mean - exact.fieldAt(SENSORS[i]).mean) / mcse;
  });
  const largest = formatNumber(maximum(gaps), 2);
  return opening +
    `ESS* × 1000 is ${star}. Brackets hold 90% intervals. The largest error among the nine sampled ` +
    `means is ${largest} standard errors; by chance, the largest of nine is usually under 3.`;
}

/** A paragraph for each run. */
export function posteriorReading(problem: HeatProblem, runs: readonly ShortRun[]): Text {
  return text(...runs.map((run) => reading(problem, run)));
}
