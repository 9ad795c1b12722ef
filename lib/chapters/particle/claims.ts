// The claims of the paper's Section 4, and two of our own.
import { peak } from "../../advice/efficiency.ts";
import { type Interval, scaled, type SummaryRow } from "../../diagnostics/summary.ts";
import { lawOfAverage } from "../../exact/law.ts";
import type { Law } from "../../exact/model.ts";
import { truncatedTail } from "../../models/finite.ts";
import { factorVariances } from "../../models/state_space.ts";
import { dot, maximum, range } from "../../numeric/arrays.ts";
import { stored } from "../../store/stored.ts";
import { formatNumber, formatPercent, formatResidual } from "../../view/format.ts";
import {
  byInterval,
  bySimulation,
  type Claim,
  exactly,
  type Findings,
  holds,
} from "../common/claim.ts";
import { ROUNDING } from "../common/finite.ts";
import { span, twoDigits } from "../common/wording.ts";
import { adviceFor, formatMeasured, measuredShare } from "./advice.ts";
import {
  formatOptimum,
  LARGEST_DIMENSION,
  type Optimum,
  optimumIn,
  PUBLISHED,
} from "./best_variance.ts";
import {
  coefficients,
  filterVariance,
  type HiddenChain,
  varianceByCounting,
} from "./coalescence.ts";
import { boundOnStar, reportedStar } from "./figures.ts";
import { type SeriesTheory, seriesTheory } from "./theory.ts";

/** A variance by the paper's formula, and by a route that does not use it. */
interface Routes {
  formula: number;
  direct: number;
}

export interface Evidence {
  averages: Routes[];
  filters: Routes[];
  theory: SeriesTheory;
  /** The multinomial filter's runs. */
  rows: SummaryRow[];
  /** The predicted optimum in the largest dimension. */
  limit: Optimum;
  /** The advised number of particles, and its share of the best efficiency in the walk's runs. */
  advised: { m: number; share: Interval };
}

const CHECKED_M = range(1, 12);
const LARGE_M = 10_000;
const PILOT = { particles: [16, 64], seed: 1 };
const LIMIT_TOLERANCE = 0.01;
const GOOD_SHARE = 0.8;

/** Two hidden states that tend to persist, seen eight times. */
const PERSISTENT: HiddenChain = {
  initial: [0.7, 0.3],
  transition: [[0.9, 0.1], [0.25, 0.75]],
  likelihoods: [0.1, 0.8, 0.7, 0.2, 0.95, 0.4, 0.05, 0.6].map((p) => [1 - p, p]),
};

function varianceOfLaw({ values, probs }: Law): number {
  return dot(probs, values.map((w) => (w - 1) ** 2));
}

export function gatherEvidence(): Evidence {
  const law = truncatedTail(1.5, 2);
  const C = coefficients(PERSISTENT);
  const advised = adviceFor(PILOT).m;
  return {
    averages: CHECKED_M.map((m) => {
      return { formula: varianceOfLaw(law) / m, direct: varianceOfLaw(lawOfAverage(law, m)) };
    }),
    filters: CHECKED_M.flatMap((m) => {
      const { series, filter } = factorVariances(12, 0.25, m);
      const counted = varianceByCounting(PERSISTENT, m);
      return [{ formula: series, direct: filter }, {
        formula: filterVariance(C, m),
        direct: counted,
      }];
    }),
    theory: seriesTheory(),
    rows: stored("particle-filter").rows,
    limit: optimumIn(LARGEST_DIMENSION),
    advised: { m: advised, share: measuredShare(stored("systematic-filter").rows, advised, 0) },
  };
}

function formulaClaim(states: string, against: string, routes: readonly Routes[]): Claim {
  const gap = maximum(routes.map(({ formula, direct }) => Math.abs(formula / direct - 1)));
  const shown = formatResidual(gap);
  const last = CHECKED_M.at(-1);
  return {
    states,
    computed:
      `For m up to ${last}, the formula matches ${against}. The relative error is ${shown}.`,
    verdict: exactly(routes.length > 0 && gap < ROUNDING),
  };
}

/** Cᵣ has a term for each choice of r times in T, so it must fall at last. Its mean term need not. */
function growthClaim({ theory: { C } }: Evidence): Claim {
  const T = C.length;
  const steps = range(1, T - 1).map((r) => C[r] / C[r - 1] * (r + 1) / (T - r));
  const factors = { low: Math.min(...steps), high: Math.max(...steps) };
  const growth = span(factors);
  const top = C.indexOf(maximum(C)) + 1;
  const positive = C.filter((each) => each > 0).length;
  return {
    states: "The Cᵣ are not negative, and often grow exponentially.",
    computed:
      `In our series, ${positive} of the ${T} are positive, and they grow until r = ${top}. ` +
      `Divided by the number of sets of r times, Cᵣ grows throughout, by a factor of ${growth} with each step in r.`,
    verdict: exactly(positive === T && factors.low > 1),
  };
}

function earlyGainClaim({ theory: { C } }: Evidence): Claim {
  const early = filterVariance(C, 1) / filterVariance(C, 2);
  const late = filterVariance(C, LARGE_M) * LARGE_M / C[0];
  const gain = twoDigits(early);
  const multiple = formatNumber(late, 4);
  const large = formatNumber(LARGE_M);
  return {
    states:
      "A filter's first few particles can cut its relative variance sharply, though for large m that is about C₁/m.",
    computed:
      `In our series a second particle divides the variance by ${gain}, where a second sample ` +
      `would only halve an average's. At m = ${large} the variance is ${multiple} times C₁/m.`,
    verdict: exactly(early > 2 && Math.abs(late - 1) < 0.01),
  };
}

/** No run can measure m = 1, so a trusted run must beat the bound there. */
function bestMClaim({ theory, rows }: Evidence): Claim {
  const states = "For a filter the best m is typically above 1.";
  const trusted = reportedStar(rows).filter(({ hollow }) => !hollow);
  const single = trusted.find(({ m }) => m === 1);
  const rivals = trusted.filter(({ m }) => m > 1);
  if (rivals.length === 0) {
    return { states, computed: "No run above m = 1 can be trusted.", verdict: "Undecided" };
  }
  const leader = peak(rivals);
  const gain = scaled(leader, 1 / boundOnStar(theory, "filter")(1));
  const beaten = rivals.every(({ high }) => single && high < single.low);
  const times = span(gain);
  return {
    states,
    computed:
      `In our series, the run at m = ${leader.m} has an ESS* of ${times} times the ceiling ` +
      "for m = 1. This is only one model, and it is ours.",
    verdict: bySimulation(gain.low > 1, !beaten),
  };
}

function limitClaim({ limit }: Evidence): Claim {
  const gaps = [limit.variance / PUBLISHED.variance, limit.acceptance / PUBLISHED.acceptance];
  const [ours, theirs] = [limit, PUBLISHED].map(formatOptimum);
  const tolerance = formatPercent(LIMIT_TOLERANCE);
  const dimension = formatNumber(LARGEST_DIMENSION);
  return {
    states:
      `Our prediction finds the published best variance of log W, and its acceptance rate, to within ${tolerance}.`,
    computed: `In ${dimension} dimensions it gives ${ours}, against ${theirs}.`,
    verdict: exactly(gaps.every((ratio) => Math.abs(ratio - 1) < LIMIT_TOLERANCE)),
  };
}

function adviceClaim({ advised: { m, share } }: Evidence): Claim {
  const good = formatPercent(GOOD_SHARE);
  const measured = formatMeasured(share);
  return {
    states: `On our series the advised number of particles reaches ${good} of the best efficiency.`,
    computed:
      `With no start-up cost the advice is m = ${m}, which reaches ${measured} in the stored runs.`,
    verdict: byInterval(share, { least: GOOD_SHARE }),
  };
}

export function judge(evidence: Evidence): Findings {
  const claims = [
    formulaClaim(
      "An average's relative variance is C/m.",
      "the variance of the average's exact law",
      evidence.averages,
    ),
    formulaClaim(
      "A filter's relative variance is the sum over r of m⁻ʳ (1 − 1/m)ᵀ⁻ʳ Cᵣ.",
      "the variance found directly, for independent factors and for a two-state chain",
      evidence.filters,
    ),
    growthClaim(evidence),
    earlyGainClaim(evidence),
    bestMClaim(evidence),
  ];
  const finding = claims.every(holds)
    ? "A filter is not an average. In our example its first particles gain far more than they " +
      "cost, so its best m is well above 1."
    : "On our series, not every check of the paper's account of filters succeeds.";
  const ours = [limitClaim(evidence), adviceClaim(evidence)];
  return { chapter: "06-particle-filter", finding, claims, ours };
}

export function findings(): Findings {
  return judge(gatherEvidence());
}
