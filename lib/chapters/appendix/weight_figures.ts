// The weights' law, beside what a plain pilot shows of it.
import { type NoiseLaw, secondMoment, valuesOf } from "../../advice/noise_law.ts";
import { checkInteger, MAX_M } from "../../check.ts";
import { around } from "../../diagnostics/summary.ts";
import { average } from "../../mcmc/average.ts";
import { gaussianProcess } from "../../models/gp/fast.ts";
import type { GpOptions } from "../../models/gp/study.ts";
import { dot, maximum, mean, range, sum, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { type Datum, type Figure, figure, layer, type Note, type Plot } from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { rule } from "../../view/layers.ts";
import { readOrigin } from "../common/predicted.ts";
import { rangeOf, span, twoDigits } from "../common/wording.ts";
import { originSentence } from "../gp/stored.ts";

/** What data/predicted/like-paper-curve.json records besides its origin. */
interface LawDetails {
  draws: number;
  shells: number;
  secondMoments: number[];
  secondMomentsElsewhere: number[];
}

const LIKELIHOOD_DRAWS = 20_000;
/** The range of w that is drawn. */
const SHOWN = { least: 0.01, most: 1e6 };

/** Logit weights at the pilot's mean, over the likelihood, which the mode proposal gives precisely. */
export function plainWeights(
  { survey, pilot }: GpOptions,
  count: number,
  seed: number,
): Float64Array {
  checkInteger("The number of weights", count, 100, MAX_M);
  const precise = average(gaussianProcess(survey, "mode"), LIKELIHOOD_DRAWS);
  const logLikelihood = precise(pilot.mean, stream(seed, "mode"));
  const logs = gaussianProcess(survey).logWeights(pilot.mean, count, stream(seed, "logit"));
  return Float64Array.from(logs, (log) => Math.exp(log - logLikelihood));
}

/** At each of the law's values w, the chance of a weight above w and the share of E W² up to w. */
function tails(law: NoiseLaw): { w: number; above: number; share: number }[] {
  const values = valuesOf(law);
  const parts = values.map((w, i) => law.chances[i] * w * w);
  const all = Array.from(values, (w, i) => ({
    w,
    // Half of a grid point's chance comes from the values above it.
    above: sum(law.chances.subarray(i + 1)) + law.chances[i] / 2,
    share: sum(parts.subarray(0, i + 1)) / sum(parts),
  }));
  return all.filter(({ w }) => w >= SHOWN.least && w <= SHOWN.most);
}

function sampleTail(weights: Float64Array): Datum[] {
  const sorted = weights.toSorted().reverse();
  const shown = sorted.filter((w) => w >= SHOWN.least).length;
  const ranks = new Set(range(0, 30).map((k) => Math.round(shown ** (k / 30))));
  return [...ranks].map((rank) => ({ x: sorted[rank - 1], y: rank / sorted.length }));
}

export function weightsFigure(law: NoiseLaw, sample: Float64Array): Figure {
  const truth = tails(law);
  const largest = maximum(sample);
  const edge = rule("the sample's largest", largest);
  const x = { label: "w, a weight over its mean", log: true };
  const plots: Plot[] = [{
    x,
    y: { label: "Chance of a weight above w", log: true },
    layers: [
      layer("line", "true distribution", "blue", truth.map(({ w, above }) => ({ x: w, y: above }))),
      layer("points", "ordinary sample", "red", sampleTail(sample)),
      edge,
    ],
  }, {
    x,
    y: { label: "Share of E W² from weights up to w" },
    layers: [
      layer("line", "true distribution", "blue", truth.map(({ w, share }) => ({ x: w, y: share }))),
      edge,
    ],
  }];
  const count = formatNumber(sample.length);
  const seen = twoDigits(dot(sample, sample) / sample.length);
  const actual = formatNumber(Number(secondMoment(law).toPrecision(3)));
  const beyond = formatPercent(1 - (truth.findLast(({ w }) => w <= largest)?.share ?? 0));
  return figure({
    name: "weights",
    caption:
      `An ordinary sample of ${count} weights estimates E W² as ${seen}. The true value is ` +
      `${actual}, and ${beyond} of it comes from weights larger than any in the sample.`,
    alt: "The sample follows the true tail as far as it reaches. " +
      "Part of the second moment lies beyond its largest weight.",
    height: 290,
    plots,
  });
}

export function lawNote(): Note {
  const origin = readOrigin<LawDetails>("like-paper-curve.json");
  const { secondMoments, secondMomentsElsewhere: elsewhere } = origin;
  const draws = formatNumber(origin.draws * secondMoments.length);
  const error = Math.sqrt(variance(secondMoments) / secondMoments.length);
  const { low, high } = around(mean(secondMoments), error);
  const interval = [low, high].map((end) => formatNumber(Number(end.toPrecision(3)))).join(" to ");
  const others = span(rangeOf(elsewhere));
  return note(
    "How the distribution was found",
    `We pooled ${draws} surfaces from each of the two samplers, at the posterior mean. A 90% interval for E W² ` +
      `is ${interval}. At ${elsewhere.length} other points of the posterior, E W² is ${others}.`,
    originSentence("like-paper-curve", "the distribution and the predicted curve"),
  );
}
