// The paper's general claims that this study bears on, and ours.
import { peak } from "../../advice/efficiency.ts";
import { acceptanceRates, perSample, typical } from "../../diagnostics/summary.ts";
import { maximum } from "../../numeric/arrays.ts";
import { formatInterval, formatPercent } from "../../view/format.ts";
import {
  byInterval,
  bySimulation,
  type Claim,
  type Findings,
  gravest,
  holds,
  type Verdict,
} from "../common/claim.ts";
import { CLOSE, PAPER_BEST_M } from "../common/paper.ts";
import { judged, ratioOf } from "../common/runs.ts";
import { rangeOf, span, twoDigits } from "../common/wording.ts";
import {
  acceptanceGap,
  acceptanceSentence,
  ALLOWED_FACTOR,
  ALLOWED_GAP,
  checkRuns,
} from "./agreement.ts";
import { efficiencyUnder } from "./curve.ts";
import { spanOf } from "./data_sets_figure.ts";
import { type Evidence, storedEvidence } from "./evidence.ts";
import { runPeaks } from "./figure_one.ts";
import { reportsFrom } from "./reports.ts";

/** Our reading of "far above 1". */
const FAR = 10;

function ifBorneOut(evidence: Evidence, shown: boolean): Verdict {
  return acceptanceGap(evidence) <= ALLOWED_GAP ? bySimulation(shown) : "Undecided";
}

export function remarkClaim({ rows }: Evidence): Claim {
  const states = "Going from s to m samples never raises the acceptance rate more than m/s-fold.";
  const rates = acceptanceRates(rows);
  const pairs = rates.flatMap((more, i) =>
    rates.slice(0, i).map((fewer) => {
      const { value, low } = ratioOf(more, fewer);
      return { share: value * fewer.m / more.m, low: low * fewer.m / more.m };
    })
  );
  const largest = maximum(pairs.map(({ share }) => share));
  const percent = formatPercent(largest);
  return {
    states,
    computed:
      `Over every pair of our ${rates.length} values of m, the rate rises by a factor of at most ${percent} of m/s.`,
    verdict: bySimulation(largest <= 1, pairs.every(({ low }) => low <= 1)),
  };
}

/**
 * The prediction obeys the theorem by construction, so only runs can decide this, and a run with a
 * warning cannot.
 */
export function perSampleClaim({ rows }: Evidence): Claim {
  const [first, ...rivals] = judged(typical(rows, perSample), rows);
  const rival = peak(rivals);
  const gain = formatInterval(ratioOf(rival, first), 2);
  const verdicts = rivals.map((each): Verdict => {
    if (first.hollow || each.hollow) return "Undecided";
    return byInterval(ratioOf(first, each), { least: CLOSE });
  });
  const caveat = first.hollow ? " But the runs at m = 1 stick, so their ESS may be too high." : "";
  return {
    states: "If the cost is proportional to m, little or nothing is gained by m above 1.",
    computed:
      `In the runs, the best m above 1 is ${rival.m}, which has ${gain} times the ESS* of ` +
      `m = 1.${caveat}`,
    verdict: gravest(verdicts),
  };
}

/** Judged at the paper's ratio of costs, so that no timing of ours decides it. */
export function startupClaim(evidence: Evidence): Claim {
  const { dataSets } = evidence;
  const peaks = spanOf(dataSets, "peak_at_200");
  return {
    states: "A large start-up cost can move the best m far above 1.",
    computed:
      `With a start-up that costs as much as ${PAPER_BEST_M} samples, the predicted best m ` +
      `ranges from ${peaks} over ${dataSets.length} simulated data sets.`,
    verdict: ifBorneOut(evidence, dataSets.every((set) => set.peak_at_200 >= FAR)),
  };
}

export function predictionClaim(evidence: Evidence): Claim {
  const checks = checkRuns(evidence);
  const gap = formatPercent(ALLOWED_GAP);
  const ratios = span(rangeOf(checks.map(({ ratio }) => ratio)));
  return {
    states: `Our prediction gives the runs' acceptance rates to within ${gap}, and the ESS that ` +
      `they report to within a factor of ${ALLOWED_FACTOR}.`,
    computed: acceptanceSentence(evidence) + ` Their ESS is ${ratios} times the median reported ` +
      "by equally long runs of the simplified chain that the prediction uses.",
    verdict: bySimulation(checks.every(({ agrees }) => agrees)),
  };
}

function findingOf(evidence: Evidence): string {
  const top = twoDigits(efficiencyUnder(evidence.curve, evidence.cost).bestM);
  const bestRun = runPeaks(evidence).perSample;
  const isOpen = perSampleClaim(evidence).verdict === "Undecided";
  const caveat = isOpen ? ", though they are not precise enough to settle it" : "";
  const effect = holds(startupClaim(evidence))
    ? "a start-up cost moves the best m far above 1"
    : "we could not show that a start-up cost moves the best m far above 1";
  return `Per sample, our runs are most efficient at m = ${bestRun}${caveat}. Per second, ` +
    `${effect}: for our data and code, we predict about ${top}.`;
}

export function findings(evidence: Evidence = storedEvidence()): Findings {
  return {
    chapter: "05-gaussian-process",
    finding: findingOf(evidence),
    claims: [remarkClaim, perSampleClaim, startupClaim].map((claim) => claim(evidence)),
    reports: reportsFrom(evidence),
    ours: [predictionClaim(evidence)],
  };
}
