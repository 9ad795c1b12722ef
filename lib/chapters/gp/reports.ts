// What the paper reports of its own runs, beside what our reconstruction gives.
import { lawOfMean } from "../../advice/noise_law.ts";
import { groupBy } from "../../diagnostics/summary.ts";
import { LAMBDA } from "../../models/gp/pilot.ts";
import { INDEPENDENCE_SCALE } from "../../models/gp/study.ts";
import { best, maximum } from "../../numeric/arrays.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import type { Report } from "../common/claim.ts";
import { PAPER_BEST_M, PAPER_LEAST_ESS } from "../common/paper.ts";
import { rangeOf, span, twoDigits } from "../common/wording.ts";
import { checkRuns } from "./agreement.ts";
import { costWithRatio, efficiencyUnder, geometricGrid, roughly } from "./curve.ts";
import type { Evidence } from "./evidence.ts";
import { runPeaks } from "./figure_one.ts";
import { independenceMixing } from "./independence.ts";

/** The independence sampler's curve is found at each doubling up to this. */
const INDEPENDENCE_REACH = 1024;

function perSampleReport(evidence: Evidence): Report {
  const { bestM } = efficiencyUnder(evidence.curve, costWithRatio(0));
  const observed = formatNumber(runPeaks(evidence).perSample);
  return {
    about: "The best m per sample",
    paper: "m = 1",
    reconstruction: `m = ${observed} in the runs, and m = ${bestM} by our prediction.`,
  };
}

function perSecondReport(evidence: Evidence): Report {
  const { curve, cost } = evidence;
  const ours = twoDigits(efficiencyUnder(curve, cost).bestM);
  const observed = formatNumber(runPeaks(evidence).perSecond);
  const theirs = twoDigits(efficiencyUnder(curve, costWithRatio(PAPER_BEST_M)).bestM);
  const ratio = twoDigits(cost.ratio.value);
  return {
    about: "The best m per second",
    paper: `About ${PAPER_BEST_M}. The start-up costs about as much as ${PAPER_BEST_M} samples.`,
    reconstruction: `Our start-up costs as much as ${ratio} samples. The runs are then most ` +
      `efficient at m = ${observed}, and the prediction at about ${ours}. If the start-up cost ` +
      `${PAPER_BEST_M} samples, as the authors' did, we would predict about ${theirs}. ` +
      "We chose the data to bring that near their value, so the agreement is not evidence.",
  };
}

function matchedCostsReport({ curve, cost, dataSets }: Evidence): Report {
  const [theirs, ours] = [PAPER_BEST_M, cost.ratio.value].map((ratio) => {
    return twoDigits(roughly(efficiencyUnder(curve, costWithRatio(ratio)).bestM) / ratio);
  });
  const others = span(rangeOf(dataSets.map((set) => set.peak_at_200 / PAPER_BEST_M)));
  return {
    about: "At that m, the time spent on samples divided by the time spent on start-up",
    paper: "About 1",
    reconstruction:
      `${theirs} at the authors' costs, and ${ours} at ours. It depends on the data: ` +
      `at their costs it ranges from ${others} over ${dataSets.length} simulated data sets.`,
  };
}

function leastEssReport(evidence: Evidence): Report {
  const least = best(evidence.rows, ({ ess }) => -ess);
  const ess = twoDigits(least.ess);
  const m = formatNumber(least.m);
  return {
    about: "The smallest ESS of any run",
    paper: `Above ${PAPER_LEAST_ESS}`,
    reconstruction:
      `${ess}, at m = ${m}. We chose the data to make this exceed ${PAPER_LEAST_ESS}, so the agreement is not evidence.`,
  };
}

function replicatesReport(evidence: Evidence): Report {
  const repeated = groupBy(checkRuns(evidence), ({ m }) => m).filter((runs) => runs.length > 1);
  const spreads = repeated.map((runs) => {
    const { low, high } = rangeOf(runs.map(({ ess }) => ess));
    return high / low;
  });
  const widest = formatNumber(maximum(spreads), 2);
  return {
    about: "Monte Carlo error at m ≤ 5",
    paper: "Enough to call for three replicates",
    reconstruction: `Runs at the same m differ in ESS by a factor of up to ${widest}.`,
  };
}

function scaleReport({ scales }: Evidence): Report {
  const shares = groupBy(scales, ({ m }) => m).map((row) => {
    const papers = row.find(({ lambda }) => lambda === LAMBDA)!;
    return Math.min(...row.map(({ inefficiency }) => inefficiency)) / papers.inefficiency;
  });
  const [least, most] = Object.values(rangeOf(shares)).map(formatPercent);
  return {
    about: `The walk's scale, λ = ${LAMBDA}`,
    paper: "About the best at m = 100, and used at every m",
    reconstruction:
      `We predict that it reaches ${least} to ${most} of the best scale's efficiency, depending on m.`,
  };
}

function independenceReport({ law, cost }: Evidence): Report {
  const curve = geometricGrid(INDEPENDENCE_REACH, 1).map((m) => {
    return { m, ...independenceMixing(lawOfMean(law, m), INDEPENDENCE_SCALE) };
  });
  const atOne = formatPercent(efficiencyUnder(curve, costWithRatio(0)).share(1));
  const top = twoDigits(efficiencyUnder(curve, cost).bestM);
  return {
    about: "An independence sampler",
    paper: "Similar results",
    reconstruction:
      `We predict that m = 1 has ${atOne} of the best ESS*, and that ESS per second ` +
      `peaks at about m = ${top}.`,
  };
}

/** Those that matter most come first. */
export function reportsFrom(evidence: Evidence): Report[] {
  const reports = [
    perSampleReport,
    perSecondReport,
    matchedCostsReport,
    leastEssReport,
    replicatesReport,
    scaleReport,
    independenceReport,
  ];
  return reports.map((report) => report(evidence));
}
