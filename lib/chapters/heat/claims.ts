// The paper's first study beside ours, and the general claim that it illustrates.
import { iterationCost } from "../../advice/cost.ts";
import { peak } from "../../advice/efficiency.ts";
import { type Interval, scaled, type SummaryRow } from "../../diagnostics/summary.ts";
import { heatProblem } from "../../models/heat/study.ts";
import { stored } from "../../store/stored.ts";
import { formatInterval, formatPercent } from "../../view/format.ts";
import {
  byInterval,
  type Claim,
  type Findings,
  gravest,
  holds,
  type Report,
  type Verdict,
} from "../common/claim.ts";
import { type MeasuredCost, measuredCost } from "../common/costs.ts";
import { CLOSE, TABLE_1 } from "../common/paper.ts";
import { essPerIteration, type JudgedPoint, ratioOf } from "../common/runs.ts";
import { inWords, twoDigits } from "../common/wording.ts";
import { perThousand } from "./figures.ts";
import { noiseVariance } from "./noise.ts";
import { longest, type NoisyRuns, noisyRuns } from "./noisy.ts";

export interface Evidence {
  /** The runs for Table 1, and the relative variance of one of their estimates. */
  quiet: SummaryRow[];
  quietVariance: number;
  cost: MeasuredCost;
  noisy: NoisyRuns;
}

export function storedEvidence(): Evidence {
  return {
    quiet: stored("heat").rows,
    quietVariance: noiseVariance(heatProblem()),
    cost: measuredCost("heat"),
    noisy: noisyRuns(),
  };
}

/** The verdict on whether no other point is much above the first. */
function firstAgainstRest([first, ...rest]: readonly JudgedPoint[]): Verdict {
  return gravest(rest.map((rival) => {
    if (first.hollow || rival.hollow) return "Undecided";
    return byInterval(ratioOf(first, rival), { least: CLOSE });
  }));
}

function bestRival(points: readonly JudgedPoint[]): string {
  const doubted = points.filter(({ hollow }) => hollow).map(({ m }) => m);
  if (doubted.length > 0) return "we cannot measure ESS* at m = " + inWords(doubted);
  const rival = peak(points.slice(1));
  const gain = formatInterval(ratioOf(rival, points[0]), 2);
  return `the best m above 1 is ${rival.m}, which has ${gain} times the ESS* of m = 1`;
}

/** The prediction obeys the theorem by construction, so only runs can decide this. */
function littleGainClaim({ quiet, noisy }: Evidence): Claim {
  const mixing = essPerIteration(longest(noisy));
  const studies = [perThousand(quiet), mixing.map((point) => scaled(point, 1 / point.m))];
  const [ifQuiet, ifNoisy] = studies.map(bestRival);
  const allowed = formatPercent(1 / CLOSE - 1);
  return {
    states: "If the cost is proportional to m, more than one sample gains little, if anything.",
    computed:
      `At the paper's σ, ${ifQuiet}. With σ = 1, ${ifNoisy}. We would call any gain below ` +
      `${allowed} “little”.`,
    verdict: gravest(studies.map(firstAgainstRest)),
  };
}

function peakReport({ quiet, quietVariance }: Evidence): Report {
  const { m } = peak(perThousand(quiet));
  const variance = twoDigits(quietVariance);
  return {
    about: "The best m, by ESS*",
    paper: "m = 1",
    reconstruction:
      `m = ${m}. Our estimates are almost exact: each has a relative variance of ${variance}.`,
  };
}

function overlap(a: Interval, b: Interval): boolean {
  return a.low <= b.high && b.low <= a.high;
}

function tableReport({ quiet }: Evidence): Report {
  const points = perThousand(quiet);
  const meeting = points.filter((ours) => overlap(ours, TABLE_1[ours.m - 1]));
  return {
    about: "ESS* at each m",
    paper: "The ten intervals of Table 1",
    reconstruction:
      `Ours overlap ${meeting.length} of the ${points.length}. We fitted the first, ` +
      "and the others follow from it on dividing by m, so this agreement is not evidence.",
  };
}

function costReport({ cost }: Evidence): Report {
  const last = TABLE_1.at(-1)!.m;
  const multiple = twoDigits(iterationCost(cost, last) / iterationCost(cost, 1));
  return {
    about: "The cost of an iteration",
    paper: "Effectively proportional to m",
    reconstruction: `With our solver, m = ${last} takes about ${multiple} times as long as m = 1.`,
  };
}

export function judge(evidence: Evidence): Findings {
  const claim = littleGainClaim(evidence);
  const finding = holds(claim)
    ? "Per sample drawn, more than one sample gains little or nothing. That holds at the paper's " +
      "level of noise, and at a far higher level that we add."
    : "Our runs do not show that one sample is enough in our reconstruction.";
  return {
    chapter: "04-heat-equation",
    finding,
    claims: [claim],
    reports: [peakReport(evidence), tableReport(evidence), costReport(evidence)],
  };
}

export function findings(): Findings {
  return judge(storedEvidence());
}
