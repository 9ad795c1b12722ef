// One choice of m, tried: where it lies on the predicted curve, and what a short run shows.
import type { Cost } from "../../advice/cost.ts";
import type { NoiseLaw } from "../../advice/noise_law.ts";
import { acceptanceRates, type Point, typical } from "../../diagnostics/summary.ts";
import { repeat, watched } from "../../mcmc/control.ts";
import {
  againstM,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
  type View,
} from "../../view/figure.ts";
import { formatNumber, formatPercent, formatShare } from "../../view/format.ts";
import { marked, rule } from "../../view/layers.ts";
import type { ShortRun } from "../common/short_run.ts";
import { inWords, rangeOf, span, twoDigits } from "../common/wording.ts";
import {
  type Curve,
  efficiencyUnder,
  geometricGrid,
  predictedAt,
  type Prediction,
  underOtherNoise,
} from "./curve.ts";
import { gaussianWalk, type Report, type Usual, usualOf } from "./gaussian_walk.ts";

export interface Trial {
  run: ShortRun;
  /** What simulated runs of its length report. It is missing until they are made. */
  usual?: Usual;
}

/** What a choice of m is judged by. */
export interface Setting {
  curve: readonly Prediction[];
  cost: Cost;
  cores?: number;
}

/** How many simulated runs stand beside a short one. */
export const SIMULATED = 40;

const LEAST_SHOWN = 10_000;
/** The cell of a table whose number is still being made. */
const PENDING = "…";

/** Each run, with what simulated runs of its m and length report. */
export async function besideSimulated(
  runs: readonly ShortRun[],
  law: NoiseLaw,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const run of runs) {
    const simulate = gaussianWalk(law, run);
    const reports: Report[] = [];
    const once = (index: number): number => reports.push(simulate(run.seed, index + 1));
    await watched("Simulating", (control) => repeat(SIMULATED, once, control));
    trials.push({ run, usual: usualOf(reports) });
  }
  return trials;
}

/** The share of the best efficiency at m, and its range over the noise that we found. */
type Share = (m: number) => Point;

function sharesUnder({ curve, cost, cores = 1 }: Setting): { bestM: number; at: Share } {
  const centre = efficiencyUnder(curve, cost, cores);
  const all = [centre, ...underOtherNoise(curve, cost, cores)];
  const at: Share = (m) => {
    return { m, value: centre.share(m), ...rangeOf(all.map(({ share }) => share(m))) };
  };
  return { bestM: centre.bestM, at };
}

function sharePlot(setting: Setting, chosen: number[]): Plot {
  const { cores = 1 } = setting;
  const { bestM, at } = sharesUnder(setting);
  const last = Math.max(LEAST_SHOWN, bestM, ...chosen);
  // Only whole multiples of the cores are drawn, since the values between them make a saw.
  const multiples = geometricGrid(Math.ceil(last / cores), 6).map((each) => each * cores);
  const shares = againstM([...geometricGrid(cores, 6), ...multiples.slice(1)].map(at));
  return {
    x: M_AXIS,
    y: { label: "ESS per second, as a share of the best", include: [0, 1] },
    layers: [
      layer("band", "lightest to heaviest noise", "blue", shares),
      layer("line", "predicted", "blue", shares),
      rule("the best m", bestM),
      marked(chosen.map((m) => ({ m, value: at(m).value }))),
    ],
  };
}

function tracePlot({ m, iterations, trace }: ShortRun): Plot {
  const shown = formatNumber(m);
  return {
    x: { label: "Iteration", include: [0, iterations] },
    y: { label: `μ, in a run at m = ${shown}`, include: [-1, 2] },
    layers: [layer("step", `μ at m = ${shown}`, "red", trace, { unlisted: true })],
  };
}

function shareSentence({ curve, cost, cores = 1 }: Setting, chosen: number[]): string {
  const { bestM, share } = efficiencyUnder(curve, cost, cores);
  const ratio = twoDigits(cost.startup / cost.perSample);
  const where = cores > 1 ? ` and ${cores} cores` : "";
  const peak = twoDigits(bestM);
  const about = bestM < 20 ? "" : "about ";
  const values = inWords(chosen);
  const shares = inWords(chosen.map(share).map(formatPercent));
  const reach = chosen.length > 1 ? "reach" : "reaches";
  return `With c₀/c₁ = ${ratio}${where}, the best m is ${about}${peak}, ` +
    `and m = ${values} ${reach} ${shares} of its efficiency.`;
}

function trialColumn({ run, usual }: Trial, curve: Curve, share: Share): Record<string, string> {
  const { m, iterations, rows } = run;
  const [rate] = acceptanceRates(rows);
  const [ess] = typical(rows, () => 1);
  const reported = Number.isNaN(ess.value) ? "none: too few moves" : twoDigits(ess.value) + " †";
  const sizes = usual && [usual.inefficiency.low, usual.inefficiency.high].map((tau) => {
    return iterations / tau;
  });
  return {
    "Share of the best, predicted": formatShare(share(m)),
    Iterations: formatNumber(rows[0].iterations),
    "Acceptance in this run": formatNumber(rate.value, 2),
    "Acceptance in such runs": usual ? span(usual.acceptance) : PENDING,
    "Acceptance in the long run": twoDigits(predictedAt(curve, m, "acceptance")),
    "ESS that this run reports": usual ? reported : PENDING,
    "ESS that such runs report": sizes ? span(rangeOf(sizes)) : PENDING,
    "True ESS, predicted": twoDigits(iterations / predictedAt(curve, m)),
  };
}

function trialTable(trials: readonly Trial[], setting: Setting): Table {
  const { at } = sharesUnder(setting);
  const columns = trials.map((trial) => trialColumn(trial, setting.curve, at));
  const headings = trials.map(({ run }) => "m = " + formatNumber(run.m));
  const rows = Object.keys(columns[0]).map((name) => {
    const cells = columns.map((column, k) => [headings[k], column[name]]);
    return { Measure: name, ...Object.fromEntries(cells) };
  });
  return table(
    "Choose m by the first row, whose brackets give the band. † marks an ESS that is " +
      `not to be trusted. A range holds four in five of ${SIMULATED} simulated runs of that length.`,
    rows,
  );
}

export function trialViews(trials: readonly Trial[], setting: Setting): View[] {
  const chosen = trials.map(({ run }) => run.m);
  const picture = figure({
    name: "trial",
    caption: shareSentence(setting, chosen) + " The band covers the lightest and heaviest " +
      "noise that we found in the posterior. A flat stretch in a trace is a stick.",
    alt: "The predicted efficiency against m, with its peak, beside a trace of the intercept.",
    columns: 2,
    height: 270,
    plots: [sharePlot(setting, chosen), ...trials.map(({ run }) => tracePlot(run))],
  });
  return [picture, trialTable(trials, setting)];
}
