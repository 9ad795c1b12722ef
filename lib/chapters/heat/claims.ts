// The paper's claims about its first study, and the same theory under a noisier estimator.
import { iterationCost } from "../../advice/cost.ts";
import { peak, underCost } from "../../advice/efficiency.ts";
import {
  type Interval,
  perIteration,
  scaled,
  slowest,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import { heatProblem } from "../../models/heat/study.ts";
import { stored } from "../../study/stored.ts";
import { formatInterval } from "../../view/format.ts";
import {
  byInterval,
  bySimulation,
  type Claim,
  type Findings,
  gravest,
  holds,
  type Verdict,
} from "../common/claim.ts";
import { type MeasuredCost, measuredCost } from "../common/costs.ts";
import { CLOSE, TABLE_1 } from "../common/paper.ts";
import { type JudgedPoint, ratioOf } from "../common/runs.ts";
import { inWords, span, twoDigits } from "../common/wording.ts";
import { noisyPrediction, type Prediction } from "./experiments.ts";
import { perThousand } from "./figures.ts";
import { noiseVariance } from "./noise.ts";
import { measuredMixing, type NoisyRuns, predictedBest } from "./noisy.ts";

export interface Evidence {
  /** The runs for Table 1, and the relative variance of one of their estimates. */
  quiet: SummaryRow[];
  quietVariance: number;
  cost: MeasuredCost;
  noisy: NoisyRuns;
  prediction: Prediction;
}

export function storedEvidence(): Evidence {
  return {
    quiet: stored("heat").rows,
    quietVariance: noiseVariance(heatProblem()),
    cost: measuredCost("heat"),
    noisy: { sweep: stored("heat-noisy"), long: stored("heat-noisy-long") },
    prediction: noisyPrediction(),
  };
}

/** The verdict on whether the first point is at least `least` times each of the others. */
function firstAgainstRest([first, ...rest]: readonly JudgedPoint[], least: number): Verdict {
  return gravest(rest.map((rival) => {
    if (first.hollow || rival.hollow) return "Undecided";
    return byInterval(ratioOf(first, rival), { least });
  }));
}

function peakClaim({ quiet, quietVariance }: Evidence): Claim {
  const points = perThousand(quiet);
  const rival = peak(points.slice(1));
  const lead = formatInterval(ratioOf(points[0], rival));
  const variance = twoDigits(quietVariance);
  return {
    states: "ESS* is greatest at m = 1.",
    computed: `It is ${lead} times its nearest rival, at m = ${rival.m}. That is a weak test ` +
      `of the theorem, since one estimate has a relative variance of only ${variance}.`,
    verdict: firstAgainstRest(points, 1),
  };
}

function overlap(a: Interval, b: Interval): boolean {
  return a.low <= b.high && b.low <= a.high;
}

/** A miss would count against the table, but agreement cannot count for it. */
function tableClaim({ quiet }: Evidence): Claim {
  const points = perThousand(quiet);
  const trusted = points.filter(({ hollow }) => !hollow);
  const meeting = trusted.filter((ours) => overlap(ours, TABLE_1[ours.m - 1]));
  return {
    states: "ESS* lies in the intervals of Table 1.",
    computed: `Ours overlap ${meeting.length} of the ${points.length}. But the first is fitted, ` +
      "and the other nine follow from it as 1/m, so they are no test.",
    verdict: bySimulation(false, meeting.length === trusted.length),
  };
}

function costClaim({ cost, quiet }: Evidence): Claim {
  const last = TABLE_1.at(-1)!.m;
  const shareAt = (startup: number): number => {
    const inSamples = { startup, perSample: 1 };
    return iterationCost(inSamples, last) / (last * iterationCost(inSamples, 1));
  };
  const share = { low: shareAt(cost.ratio.high), high: shareAt(cost.ratio.low) };
  const multiple = twoDigits(last * shareAt(cost.ratio.value));
  const spread = span({ low: last * share.low, high: last * share.high });
  const asked = last * CLOSE;
  const fastest = peak(underCost(slowest(quiet, perIteration), cost)).m;
  return {
    states: "The cost is effectively proportional to m.",
    computed: `With our solver, m = ${last} takes ${multiple} times as long as m = 1 (${spread} ` +
      `in parts of the timings), and we ask for at least ${asked}. ` +
      `The best m per second is ${fastest}.`,
    verdict: byInterval(share, { least: CLOSE }),
  };
}

/** The prediction obeys the theorem by construction, so only runs can decide this. */
function littleGainClaim({ noisy, prediction }: Evidence): Claim {
  const mixing = measuredMixing(prediction, noisy);
  const star = mixing.map((point) => scaled(point, 1 / point.m));
  const rival = peak(star.slice(1));
  const gain = formatInterval(ratioOf(rival, star[0]), 2);
  const allowed = 1 / CLOSE;
  const doubted = star.filter(({ hollow }) => hollow).map(({ m }) => m);
  const listed = inWords(doubted);
  const fromRuns = doubted.length > 0
    ? `No run at m = ${listed} can be trusted.`
    : `The best rival, m = ${rival.m}, has ${gain} times the ESS* of m = 1; we allow ${allowed}.`;
  const predicted = predictedBest(prediction).m;
  return {
    states: "More than one sample gains little ESS*, if any, even with a noisy estimator.",
    computed: `We add a study with σ = 1. ${fromRuns} The predicted peak is at m = ${predicted}.`,
    verdict: firstAgainstRest(star, CLOSE),
  };
}

export function judge(evidence: Evidence): Findings {
  const main = peakClaim(evidence);
  const finding = holds(main)
    ? "One sample is best, as the paper says; but its estimator has almost no noise, " +
      "and our match to Table 1 is fitted."
    : "Our reconstruction does not show that one sample is best.";
  const others = [tableClaim, costClaim, littleGainClaim];
  return {
    chapter: "04-heat-equation",
    finding,
    claims: [main, ...others.map((claim) => claim(evidence))],
  };
}

export function findings(): Findings {
  return judge(storedEvidence());
}
