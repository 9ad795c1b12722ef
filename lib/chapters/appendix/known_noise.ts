// The predicted autocorrelation time, beside stored runs that played no part in it.
import { advise } from "../../advice/advise.ts";
import { mixingCurve } from "../../advice/mixing_curve.ts";
import { walkTables } from "../../advice/walk.ts";
import { perIteration, type Point, type SummaryRow, typical } from "../../diagnostics/summary.ts";
import { MODES } from "../../models/heat/solver.ts";
import heatStudy, { heatProblem } from "../../models/heat/study.ts";
import { NOISE, NOISE_LAWS, NOISY_WALK_SCALE } from "../../models/noisy_gaussian.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { stored } from "../../store/stored.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { gammaNoise, hitOrMiss, lognormal } from "../choosing/known_laws.ts";
import { remembered } from "../common/remembered.ts";
import { judged, judgedData, type JudgedPoint } from "../common/runs.ts";
import { rangeOf } from "../common/wording.ts";
import { longest, noisyRuns } from "../heat/noisy.ts";

/** τ against m. */
export interface Comparison {
  name: string;
  predicted: Pick<Point, "m" | "value">[];
  /** The geometric mean over the quantities. */
  measured: JudgedPoint[];
}

const PILOT = { points: 20, estimates: 1000 };

function measuredIn(rows: readonly SummaryRow[]): JudgedPoint[] {
  const points = typical(rows, perIteration).map(({ m, value, low, high }) => {
    return { m, value: 1 / value, low: 1 / high, high: 1 / low };
  });
  return judged(points, rows);
}

/** Stored runs on a normal target, whose noise has a known law and so needs no pilot. */
export const fromExactLaws: () => Comparison[] = remembered(() => {
  const tables = walkTables({ dimension: NOISE.dimension, scale: NOISY_WALK_SCALE, shells: 8 });
  const laws = [
    ["gamma", gammaNoise(NOISE.shape)],
    ["hit-or-miss", hitOrMiss(NOISE.hit)],
    ["lognormal", lognormal(NOISE.logSd)],
  ] as const;
  return laws.map(([name, { law }]) => {
    const measured = measuredIn(stored(`noise-${name}`).rows);
    const curve = mixingCurve(law, tables);
    const predicted = measured.map(({ m }) => ({ m, value: curve(m).inefficiency }));
    const title = NOISE_LAWS[name].replace(/^./, (letter) => letter.toUpperCase());
    return { name: title, predicted, measured };
  });
});

/** The noisy heat equation's runs, beside the prediction from a pilot at draws from its posterior. */
export const fromPilot: (seed: number) => Comparison = remembered((seed) => {
  const options = { sigma: 1, solver: "direct" } as const;
  const { posterior } = heatProblem(options).exact;
  const { model } = heatStudy(options);
  const rng = stream(seed, "heat pilot");
  const logs = times(PILOT.points, () => posterior.draw(rng)).flatMap((zeta) => {
    return Array.from(model.logWeights(zeta, PILOT.estimates, rng));
  });
  const by = logs.map((_, i) => Math.floor(i / PILOT.estimates));
  const measured = measuredIn(longest(noisyRuns()));
  const last = measured.at(-1)!.m;
  // This start-up cost only makes the prediction reach as far as the runs do.
  const settings = { by, dimension: MODES, acceptance: 0.5, startup: last, perSample: 1 };
  const outlook = advise(logs, settings).outlook.filter(({ m }) => m <= last);
  const predicted = outlook.map(({ m, iterations }) => ({ m, ...iterations }));
  return { name: "Noisy heat equation, from a pilot", predicted, measured };
});

function comparisonPlot({ name, predicted, measured }: Comparison): Plot {
  const layers = [
    layer("band", "90% interval", "blue", againstM(predicted), { unlisted: true }),
    layer("line", "predicted", "blue", againstM(predicted)),
    layer("points", "a run", "red", judgedData(measured)),
    layer("points", "a run that sticks", "red", [], { hollow: true }),
  ];
  return { title: name, x: M_AXIS, y: { label: "τ", log: true }, layers };
}

export function comparisonFigure(comparisons: readonly Comparison[]): Figure {
  return figure({
    name: "predicted",
    caption:
      "The predicted autocorrelation time, and what stored runs report, with 90% intervals. " +
      "The first three predictions use the exact distribution of the noise. The last uses only a " +
      "pilot of 20,000 estimates, so it has a 90% band.",
    alt: "In four plots, the predicted autocorrelation time falls with m and the runs follow it.",
    columns: 2,
    height: 230,
    plots: comparisons.map(comparisonPlot),
  });
}

/** Every run counts: those with a warning are summarised apart, and none is dropped. */
export function comparisonReading(exact: readonly Comparison[]): Text {
  const runs = exact.flatMap(({ predicted, measured }) => {
    return measured.map(({ value, hollow }, i) => ({ hollow, ratio: value / predicted[i].value }));
  });
  const sound = runs.filter(({ hollow }) => !hollow).map(({ ratio }) => ratio);
  const warned = runs.filter(({ hollow }) => hollow).map(({ ratio }) => ratio);
  const [soundRange, warnedRange] = [sound, warned].map((ratios) => {
    const { low, high } = rangeOf(ratios);
    return [low, high].map((end) => end.toFixed(2)).join(" to ");
  });
  return text(
    `In the first three plots, the ${sound.length} runs with no warning report ${soundRange} times ` +
      `the predicted τ. The ${warned.length} runs that stick report ${warnedRange} times.`,
  );
}
