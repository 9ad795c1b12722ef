// One choice of m, tried: where it lies on the predicted curve, and what a short run shows.
import type { Cost } from "../../advice/cost.ts";
import type { NoiseLaw } from "../../advice/noise_law.ts";
import { acceptanceRates, type Interval, typical } from "../../diagnostics/summary.ts";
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
import { formatInterval, formatNumber, formatPercent } from "../../view/format.ts";
import { marked, rule } from "../../view/layers.ts";
import type { ShortRun } from "../common/short_run.ts";
import { inWords, span, twoDigits } from "../common/wording.ts";
import { type Curve, efficiencyUnder, geometricGrid, predictedAt } from "./curve.ts";
import { gaussianWalk, type Report, usualRange } from "./gaussian_walk.ts";

export interface Trial {
  run: ShortRun;
  /** The τ that simulated runs of its length report. It is missing until they are made. */
  usual?: Interval;
}

/** What a choice of m is judged by. */
export interface Setting {
  curve: Curve;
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
    trials.push({ run, usual: usualRange(reports) });
  }
  return trials;
}

function sharePlot({ curve, cost, cores = 1 }: Setting, chosen: number[]): Plot {
  const { bestM, share } = efficiencyUnder(curve, cost, cores);
  const at = (m: number) => ({ m, value: share(m) });
  const last = Math.max(LEAST_SHOWN, bestM, ...chosen);
  // Only whole multiples of the cores are drawn, since the values between them make a saw.
  const multiples = geometricGrid(Math.ceil(last / cores), 6).map((each) => each * cores);
  const grid = [...geometricGrid(cores, 6), ...multiples.slice(1)];
  return {
    x: M_AXIS,
    y: { label: "Efficiency, as a share of the best", include: [0, 1] },
    layers: [
      layer("line", "predicted", "blue", againstM(grid.map(at))),
      rule("the best m", bestM),
      marked(chosen.map(at)),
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

function trialColumn({ run, usual }: Trial, curve: Curve): Record<string, string> {
  const { m, iterations, rows } = run;
  const finished = rows[0].iterations === iterations;
  const [rate] = acceptanceRates(rows);
  const [ess] = typical(rows, () => 1);
  const reported = Number.isNaN(ess.value) ? "none: too few moves" : twoDigits(ess.value);
  const usually = usual && span({ low: iterations / usual.high, high: iterations / usual.low });
  return {
    Iterations: formatNumber(rows[0].iterations),
    "Acceptance in this run": rate.high > rate.low
      ? formatInterval({ ...rate, low: Math.max(0, rate.low), high: Math.min(1, rate.high) }, 2)
      : formatNumber(rate.value, 2),
    "Acceptance, predicted": twoDigits(predictedAt(curve, m, "acceptance")),
    "ESS that this run reports": finished && usually ? reported : PENDING,
    "ESS that such runs report": usually ?? PENDING,
    "True ESS, predicted": twoDigits(iterations / predictedAt(curve, m)),
  };
}

function trialTable(trials: readonly Trial[], curve: Curve): Table {
  const columns = trials.map((trial) => trialColumn(trial, curve));
  const headings = trials.map(({ run }) => "m = " + formatNumber(run.m));
  const rows = Object.keys(columns[0]).map((name) => {
    const cells = columns.map((column, k) => [headings[k], column[name]]);
    return { Measure: name, ...Object.fromEntries(cells) };
  });
  return table(
    "A run this short cannot measure its ESS, so do not choose m by what it reports. " +
      `The range holds four in five of ${SIMULATED} simulated runs of the same length.`,
    rows,
  );
}

export function trialViews(trials: readonly Trial[], setting: Setting): View[] {
  const chosen = trials.map(({ run }) => run.m);
  const picture = figure({
    name: "trial",
    caption: shareSentence(setting, chosen) + " A flat stretch in a trace is a stick.",
    alt: "The predicted efficiency against m, with its peak, beside a trace of the intercept.",
    columns: 2,
    height: 270,
    plots: [sharePlot(setting, chosen), ...trials.map(({ run }) => tracePlot(run))],
  });
  return [picture, trialTable(trials, setting.curve)];
}
