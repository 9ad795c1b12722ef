// The paper's claims about Figure 1. Those about ESS rest on the predicted curve, which the stored
// runs' acceptance rates must first bear out.
import { peak } from "../../advice/efficiency.ts";
import {
  acceptanceRates,
  essStar,
  groupBy,
  perSample,
  runsOf,
  typical,
} from "../../diagnostics/summary.ts";
import { best, maximum } from "../../numeric/arrays.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import {
  byInterval,
  bySimulation,
  type Claim,
  type Findings,
  holds,
  type Verdict,
} from "../common/claim.ts";
import { CLOSE, PAPER_BEST_M, PAPER_LEAST_ESS } from "../common/paper.ts";
import { ratioOf } from "../common/runs.ts";
import { twoDigits } from "../common/wording.ts";
import { costWithRatio, efficiencyUnder, geometricGrid, predictedAt } from "./curve.ts";
import { acceptanceGap, type Evidence, storedEvidence } from "./evidence.ts";
import { eachRun } from "./figure_one.ts";
import { independenceClaim, scaleClaim } from "./sampler_claims.ts";

/** A prediction that misses an acceptance rate by more than this decides nothing. */
const ALLOWED_GAP = 0.15;

function ifBorneOut(evidence: Evidence, verdict: Verdict): Verdict {
  return acceptanceGap(evidence) <= ALLOWED_GAP ? verdict : "Undecided";
}

/** "Around" a value is taken as within a factor of 2, which is the spacing of the paper's grid. */
function isAround(value: number, target: number): boolean {
  return value >= target / 2 && value <= target * 2;
}

export function remarkClaim({ rows }: Evidence): Claim {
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
    states: "Going from s to m samples never raises the acceptance rate more than m/s-fold.",
    computed: `In ${pairs.length} pairs of stored rates, the rise is at most ${percent} of m/s.`,
    verdict: bySimulation(largest <= 1, pairs.every(({ low }) => low <= 1)),
  };
}

export function perSampleClaim(evidence: Evidence): Claim {
  const { curve, rows } = evidence;
  const { bestM, share } = efficiencyUnder(curve, costWithRatio(0));
  const flatTo = geometricGrid(curve.at(-1)!.m, 8).findLast((m) => share(m) >= 0.9)!;
  const edge = twoDigits(flatTo);
  const byMean = peak(typical(rows, perSample)).m;
  const bySlowest = peak(essStar(rows)).m;
  return {
    states: "ESS* is greatest at m = 1.",
    computed: `The predicted ESS* is greatest at m = ${bestM}, and within 10% of that up to ` +
      `m = ${edge}. The runs cannot rank such values: their geometric mean peaks at ` +
      `m = ${byMean} and their slowest parameter at m = ${bySlowest}.`,
    verdict: ifBorneOut(evidence, bySimulation(bestM === 1, share(1) >= 0.99)),
  };
}

export function startupClaim({ cost: { ratio } }: Evidence): Claim {
  const samples = twoDigits(ratio.value);
  const share = formatPercent(ratio.value / (ratio.value + 1));
  return {
    states: "At small m the start-up cost dominates.",
    computed:
      `Our start-up is worth ${samples} samples, and takes ${share} of an iteration at m = 1.`,
    verdict: byInterval(ratio, { least: CLOSE / (1 - CLOSE) }),
  };
}

export function perSecondClaim(evidence: Evidence): Claim {
  const { bestM, share } = efficiencyUnder(evidence.curve, evidence.cost);
  const top = twoDigits(bestM);
  const atOne = formatPercent(share(1));
  return {
    states: "ESS per second peaks far above m = 1.",
    computed: `The predicted peak is at about m = ${top}, and m = 1 reaches ${atOne} of it.`,
    verdict: ifBorneOut(evidence, bySimulation(bestM >= 10)),
  };
}

/** The peak's place depends on the code as well as the data, so both ratios of costs must agree. */
export function placeClaim(evidence: Evidence): Claim {
  const peaks = [evidence.cost, costWithRatio(PAPER_BEST_M)].map((cost) => {
    return efficiencyUnder(evidence.curve, cost).bestM;
  });
  const agree = peaks.map((m) => isAround(m, PAPER_BEST_M));
  const [ours, theirs] = peaks.map(twoDigits);
  return {
    states: `ESS per second peaks at around m = ${PAPER_BEST_M}.`,
    computed:
      `Our predicted peak is at about ${ours}, but our data and our code are not the authors'. ` +
      `With their ratio of costs it would be at about ${theirs}.`,
    verdict: ifBorneOut(evidence, bySimulation(agree.every(Boolean), agree.some(Boolean))),
  };
}

export function matchedCostsClaim(evidence: Evidence): Claim {
  const { bestM, share } = efficiencyUnder(evidence.curve, evidence.cost);
  const ratio = evidence.cost.ratio.value;
  const multiple = twoDigits(bestM / ratio);
  const reached = formatPercent(share(ratio + 1));
  return {
    states: "ESS per second peaks where the samples cost about as much as the start-up.",
    computed: `At our peak they cost ${multiple} times as much. Matching the two costs reaches ` +
      `${reached} of the best, and chapter 7 shows that it always reaches half.`,
    verdict: ifBorneOut(evidence, bySimulation(isAround(bestM, ratio))),
  };
}

export function leastEssClaim(evidence: Evidence): Claim {
  const sizes = runsOf(evidence.rows).map(({ m, iterations }) => {
    return { m, ess: iterations / predictedAt(evidence.curve, m) };
  });
  const least = best(sizes, ({ ess }) => -ess);
  const short = sizes.filter(({ ess }) => ess < PAPER_LEAST_ESS).length;
  const predicted = twoDigits(least.ess);
  return {
    states: `The paper's run lengths keep every ESS above ${PAPER_LEAST_ESS}.`,
    computed: `On our data the predicted ESS falls short in ${short} of ${sizes.length} runs. ` +
      `It is least at m = ${least.m}, where it is ${predicted}.`,
    verdict: ifBorneOut(evidence, bySimulation(short === 0)),
  };
}

export function replicatesClaim({ rows }: Evidence): Claim {
  const repeated = groupBy(eachRun(rows), ({ m }) => m).filter((runs) => runs.length > 1);
  const spreads = repeated.map((runs) => {
    const values = runs.map(({ value }) => value);
    return Math.max(...values) / Math.min(...values);
  });
  const widest = formatNumber(maximum(spreads), 2);
  return {
    states: "At m ≤ 5 even the paper's long runs leave Monte Carlo error that matters.",
    computed: `Three replicates differ in ESS by a factor of up to ${widest}.`,
    verdict: bySimulation(maximum(spreads) > 1 / CLOSE, spreads.length === 0),
  };
}

export function findingsFrom(evidence: Evidence): Findings {
  const main = [perSampleClaim(evidence), perSecondClaim(evidence)];
  const top = twoDigits(efficiencyUnder(evidence.curve, evidence.cost).bestM);
  const finding = main.every(holds)
    ? `A start-up cost moves the best m from 1 to about ${top}. That rests on a prediction, ` +
      "since the runs overstate their ESS at small m."
    : "Our reconstruction does not bear out the paper's Figure 1.";
  return {
    chapter: "05-gaussian-process",
    finding,
    claims: [
      remarkClaim(evidence),
      main[0],
      startupClaim(evidence),
      main[1],
      placeClaim(evidence),
      matchedCostsClaim(evidence),
      leastEssClaim(evidence),
      replicatesClaim(evidence),
      scaleClaim(evidence),
      independenceClaim(evidence),
    ],
  };
}

export function findings(): Findings {
  return findingsFrom(storedEvidence());
}
