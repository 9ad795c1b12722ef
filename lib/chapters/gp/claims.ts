// The paper's general claims that this study bears on, and ours. The runs and the prediction
// must agree before either decides a claim about ESS.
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
import { ratioOf } from "../common/runs.ts";
import { twoDigits } from "../common/wording.ts";
import {
  acceptanceGap,
  acceptanceSentence,
  ALLOWED_FACTOR,
  ALLOWED_GAP,
  checkRuns,
  essSentence,
} from "./agreement.ts";
import { efficiencyUnder } from "./curve.ts";
import { countBestAtOne, spanOf } from "./data_sets_figure.ts";
import { type Evidence, storedEvidence } from "./evidence.ts";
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
    computed: `In runs at ${rates.length} values of m, the rise is at most ${percent} of m/s.`,
    verdict: bySimulation(largest <= 1, pairs.every(({ low }) => low <= 1)),
  };
}

/** The prediction obeys the theorem by construction, so only runs can decide this. */
export function perSampleClaim(evidence: Evidence): Claim {
  const { dataSets, rows } = evidence;
  const [first, ...rivals] = typical(rows, perSample);
  const rival = peak(rivals);
  const gain = formatInterval(ratioOf(rival, first), 2);
  const atOne = countBestAtOne(dataSets);
  const verdicts = rivals.map((each) => byInterval(ratioOf(first, each), { least: CLOSE }));
  const runsAgree = checkRuns(evidence).every(({ agrees }) => agrees);
  return {
    states: "If the cost is proportional to m, little or nothing is gained by m above 1.",
    computed: `In the runs the best rival, m = ${rival.m}, has ${gain} times the ESS* of m = 1. ` +
      `The prediction is greatest at m = 1 on ${atOne} of ${dataSets.length} data sets.`,
    verdict: runsAgree ? gravest(verdicts) : "Undecided",
  };
}

/** Judged at the paper's ratio of costs, so that no timing of ours decides it. */
export function startupClaim(evidence: Evidence): Claim {
  const { dataSets } = evidence;
  const peaks = spanOf(dataSets, "peak_at_200");
  return {
    states: "A large start-up cost can move the best m far above 1.",
    computed: `With a start-up worth ${PAPER_BEST_M} samples, the predicted best m on those data ` +
      `sets is ${peaks}.`,
    verdict: ifBorneOut(evidence, dataSets.every((set) => set.peak_at_200 >= FAR)),
  };
}

export function predictionClaim(evidence: Evidence): Claim {
  const agree = checkRuns(evidence).every(({ agrees }) => agrees);
  const gap = formatPercent(ALLOWED_GAP);
  const sentences = [acceptanceSentence(evidence), essSentence(evidence)];
  return {
    states:
      `With nothing fitted, the prediction gives the runs' acceptance rates to within ${gap}, ` +
      `and their ESS to within a factor of ${ALLOWED_FACTOR}.`,
    computed: sentences.join(" "),
    verdict: bySimulation(agree),
  };
}

function findingOf(evidence: Evidence): string {
  const { curve, cost, dataSets } = evidence;
  const top = twoDigits(efficiencyUnder(curve, cost).bestM);
  const peaks = spanOf(dataSets, "peak");
  const perSampleLine = holds(perSampleClaim(evidence))
    ? "Per sample, our runs find m = 1 about the best."
    : "Per sample, our runs could not confirm that m = 1 is about the best.";
  const effect = holds(startupClaim(evidence))
    ? "a start-up cost moves the best m far above 1"
    : "we could not confirm that a start-up cost moves the best m far above 1";
  return `${perSampleLine} Per second, ${effect}: at our costs we predict about ${top} on the ` +
    `data that we ran, and ${peaks} over ${dataSets.length} simulated data sets.`;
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
