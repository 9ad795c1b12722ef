// The paper's general claims that this study bears on, and ours. Those about ESS rest on the
// prediction, which the stored runs' acceptance rates must first bear out.
import { acceptanceRates } from "../../diagnostics/summary.ts";
import { maximum } from "../../numeric/arrays.ts";
import { formatPercent } from "../../view/format.ts";
import { bySimulation, type Claim, type Findings, holds, type Verdict } from "../common/claim.ts";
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
  isWhole,
  missingRuns,
} from "./agreement.ts";
import { onCores } from "./cores.ts";
import { efficiencyUnder } from "./curve.ts";
import { countBestAtOne, spanOf } from "./data_sets_figure.ts";
import { type Evidence, storedEvidence } from "./evidence.ts";
import { reportsFrom } from "./reports.ts";

/** Our reading of "far above 1". */
const FAR = 10;
const CORES = [2, 8, 32, 128];

function ifBorneOut(evidence: Evidence, shown: boolean): Verdict {
  return acceptanceGap(evidence) <= ALLOWED_GAP ? bySimulation(shown) : "Undecided";
}

export function remarkClaim({ rows }: Evidence): Claim {
  const states = "Going from s to m samples never raises the acceptance rate more than m/s-fold.";
  const rates = acceptanceRates(rows);
  if (rates.length < 2) {
    return { states, computed: "It needs runs at two m.", verdict: "Undecided" };
  }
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

export function perSampleClaim(evidence: Evidence): Claim {
  const { dataSets } = evidence;
  const least = Math.min(...dataSets.map((set) => set.share_per_sample));
  const atOne = countBestAtOne(dataSets);
  return {
    states: "If the cost is proportional to m, little or nothing is gained by m above 1.",
    computed:
      `The predicted ESS* is greatest at m = 1 on ${atOne} of ${dataSets.length} data sets.`,
    verdict: ifBorneOut(evidence, least >= CLOSE),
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

export function coresClaim(evidence: Evidence): Claim {
  const least = Math.min(...onCores(evidence, CORES).map((each) => each.shareWithoutStartup));
  const percent = formatPercent(least);
  const most = maximum(CORES);
  return {
    states: "In parallel, one estimate on each core should be close to the best.",
    computed: `With no start-up, on up to ${most} cores, it is predicted to reach at least ` +
      `${percent} of the best that one chain can do.`,
    verdict: ifBorneOut(evidence, least >= CLOSE),
  };
}

/** Runs that agree settle it only when none is missing. */
export function predictionClaim(evidence: Evidence): Claim {
  const agree = checkRuns(evidence).every(({ agrees }) => agrees);
  const gap = formatPercent(ALLOWED_GAP);
  const sentences = [acceptanceSentence(evidence), essSentence(evidence)];
  return {
    states:
      `With nothing fitted, the prediction gives the runs' acceptance rates to within ${gap}, ` +
      `and their ESS to within a factor of ${ALLOWED_FACTOR}.`,
    computed: [...sentences, ...missingRuns(evidence.rows)].join(" "),
    verdict: bySimulation(agree && isWhole(evidence.rows), agree),
  };
}

function findingOf(evidence: Evidence): string {
  const { curve, cost, dataSets, rows } = evidence;
  const top = twoDigits(efficiencyUnder(curve, cost).bestM);
  const peaks = spanOf(dataSets, "peak");
  const onAll = `all ${dataSets.length} of our simulated data sets`;
  if (![perSampleClaim(evidence), startupClaim(evidence)].every(holds)) {
    return `Our prediction puts the best m per second at about ${top}, but we could not ` +
      `confirm the pattern of Figure 1 on ${onAll}.`;
  }
  const partial = isWhole(rows) ? "" : " Only a part of the runs that check it is stored.";
  return `By our prediction, on ${onAll}, m = 1 is about the best per sample, and a ` +
    `start-up cost moves the best m per second far above 1. At our costs it is about ${top} ` +
    `on the data that we ran, and ${peaks} over them all.${partial}`;
}

export function findings(evidence: Evidence = storedEvidence()): Findings {
  return {
    chapter: "05-gaussian-process",
    finding: findingOf(evidence),
    claims: [remarkClaim, perSampleClaim, startupClaim, coresClaim].map((claim) => claim(evidence)),
    reports: reportsFrom(evidence),
    ours: [predictionClaim(evidence)],
  };
}
