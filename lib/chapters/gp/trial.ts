// A choice of m, tried: where it lies on the predicted curve, and what a short run looks like.
import type { Cost } from "../../advice/cost.ts";
import { acceptanceRates, type Point } from "../../diagnostics/summary.ts";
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
import { formatRate } from "../common/runs.ts";
import type { ShortRun } from "../common/short_run.ts";
import { inWords, rangeOf, twoDigits } from "../common/wording.ts";
import {
  costWithRatio,
  efficiencyUnder,
  geometricGrid,
  predictedAt,
  type Prediction,
  underOtherNoise,
} from "./curve.ts";

/** What a choice of m is judged by. */
export interface Setting {
  curve: readonly Prediction[];
  cost: Cost;
}

const LEAST_SHOWN = 10_000;

/** The relative efficiency at m, and its range over the noise that we found. */
type Share = (m: number) => Point;

function sharesUnder({ curve, cost }: Setting): { bestM: number; at: Share } {
  const centre = efficiencyUnder(curve, cost);
  const all = [centre, ...underOtherNoise(curve, cost)];
  const at: Share = (m) => {
    return { m, value: centre.share(m), ...rangeOf(all.map(({ share }) => share(m))) };
  };
  return { bestM: centre.bestM, at };
}

function sharePlot(setting: Setting, chosen: number[]): Plot {
  const { bestM, at } = sharesUnder(setting);
  const last = Math.max(LEAST_SHOWN, bestM, ...chosen);
  const shares = againstM(geometricGrid(last, 6).map(at));
  return {
    x: M_AXIS,
    y: { label: "ESS per second, relative to the best", include: [0, 1] },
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

function shareSentence({ curve, cost }: Setting, chosen: number[]): string {
  const { bestM, share } = efficiencyUnder(curve, cost);
  const ratio = twoDigits(cost.startup / cost.perSample);
  const peak = twoDigits(bestM);
  const about = bestM < 20 ? "" : "about ";
  const values = inWords(chosen);
  const shares = inWords(chosen.map(share).map(formatPercent));
  const reach = chosen.length > 1 ? "reach" : "reaches";
  return `When the start-up takes as long as ${ratio} samples, the best m is ${about}${peak}, ` +
    `and m = ${values} ${reach} ${shares} of the best ESS per second.`;
}

/** A short run's ESS is left out, since it would favour a small m. */
function trialTable(runs: readonly ShortRun[], setting: Setting): Table {
  const { curve } = setting;
  const perSecond = sharesUnder(setting).at;
  const perSample = efficiencyUnder(curve, costWithRatio(0)).share;
  const ranked = runs.toSorted((a, b) => perSecond(b.m).value - perSecond(a.m).value);
  const order = runs.length > 1 ? " The best per second comes first." : "";
  return table(
    "The predicted ESS per second and per sample, each as a percentage of the most that any m " +
      "gives. The brackets after the first percentage give its range across the figure's band. The " +
      "last two columns give the acceptance rate, as predicted and as the short run found it " +
      `(with a 90% interval).${order}`,
    ranked.map(({ m, rows }) => ({
      m: formatNumber(m),
      "Per second": formatShare(perSecond(m)),
      "Per sample": formatPercent(perSample(m)),
      "Predicted rate": twoDigits(predictedAt(curve, m, "acceptance")),
      "The run's rate": formatRate(acceptanceRates(rows)[0]),
    })),
  );
}

export function trialViews(runs: readonly ShortRun[], setting: Setting): View[] {
  const chosen = runs.map(({ m }) => m);
  const picture = figure({
    name: "trial",
    caption: shareSentence(setting, chosen) + " The noise in the weights varies over the " +
      "posterior, and the band shows how much that can change the curve.",
    alt: "The predicted efficiency against m, with its peak, beside a trace of the intercept.",
    columns: 2,
    height: 260,
    plots: [sharePlot(setting, chosen), ...runs.map(tracePlot)],
  });
  return [picture, trialTable(runs, setting)];
}
