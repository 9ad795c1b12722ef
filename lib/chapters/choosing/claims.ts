// The guarantee, and the paper's two remarks that it settles.
import { peak } from "../../advice/efficiency.ts";
import { guarantee } from "../../advice/guarantee.ts";
import { maximum } from "../../numeric/arrays.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { type Claim, exactFindings, exactly, type Findings } from "../common/claim.ts";
import { allWithin, ROUNDING } from "../common/finite.ts";
import { type Assurance, type ExactShares, exactShares, randomAssurances } from "./exact_shares.ts";
import { latticeShare } from "./lattice.ts";

const RATIO = 20;
/** A share within this factor of the guarantee counts as attaining it. */
const NEARLY = 1.02;

export function guaranteeClaim(cases: readonly Assurance[]): Claim {
  const ratios = cases.map(({ share, assured }) => assured / share);
  const count = formatNumber(cases.length);
  const largest = maximum(ratios).toFixed(4);
  return {
    states:
      "With independent draws of one estimator, m reaches at least min(r + 1, m)/(r + m) of the best efficiency. Here r = c₀/c₁, and efficiency is measured by V + var.",
    computed:
      `In ${count} cases on random models, the bound is at most ${largest} times the true relative efficiency.`,
    verdict: exactly(allWithin(ratios, 1 + ROUNDING)),
  };
}

function sharesAtSafest({ models, safest }: ExactShares): number[] {
  return models.map(({ shares }) => shares.find(({ m }) => m === safest)!.value);
}

export function sharpnessClaim(exact: ExactShares): Claim {
  const assured = guarantee({ startup: exact.ratio, perSample: 1 }, exact.safest);
  const shares = sharesAtSafest(exact);
  const ends = [shares[0], shares.at(-1)!];
  const [bound, quiet, noisy] = [assured, ...ends].map((share) => share.toFixed(3));
  return {
    states: "No choice of m can promise more, since both extremes of noise attain that bound.",
    computed:
      `At r = ${exact.ratio} and m = ${exact.safest} the bound is ${bound}. The relative efficiency is ${quiet} without noise, and ${noisy} with very rare hits.`,
    verdict: exactly(allWithin(ends, assured * NEARLY)),
  };
}

export function coresClaim(shares: readonly number[]): Claim {
  const beaten = shares.filter((share) => share < 1 - ROUNDING).length;
  const cases = beaten === 0 ? "none" : beaten;
  return {
    states: "With cost proportional to m, one estimate on each core is close to the best.",
    computed:
      `Measured by V + var, another m beats it in ${cases} of ${shares.length} cases on random models. This ignores the time that cores spend communicating.`,
    verdict: exactly(allWithin(shares.map((share) => 1 - share), ROUNDING)),
  };
}

export function matchedCostsClaim(exact: ExactShares): Claim {
  const shares = sharesAtSafest(exact);
  const least = formatPercent(Math.min(...shares));
  const peaks = exact.models.map(({ shares }) => peak(shares).m);
  const [first, last] = [Math.min(...peaks), Math.max(...peaks)].map((m) => formatNumber(m));
  return {
    states:
      "The best m moves with the noise, but the m that matches the two costs keeps half the best efficiency, measured by V + var.",
    computed:
      `At r = ${exact.ratio}, the best m ranges from ${first} to ${last} over three kinds of noise, and m = ${exact.safest} reaches at least ${least} of the best efficiency in each.`,
    verdict: exactly(shares.every((share) => share >= 0.5)),
  };
}

export function latticeClaim(share: number): Claim {
  const assured = guarantee({ startup: RATIO, perSample: 1 }, RATIO + 1);
  const [reached, bound] = [share, assured].map(formatPercent);
  const safest = RATIO + 1;
  const height = safest + 1;
  return {
    states: "The bound can fail for quasi-Monte Carlo draws, even if they are shuffled.",
    computed:
      `Let W(u) be ${height} if the fractional part of ${safest}u is below 1/${height}, and 0 otherwise. We average it over m evenly spaced points, U + j/m, where U is uniform. The noise cancels at m = ${height}, but not at all at m = ${safest}. At r = ${RATIO}, m = ${safest} then reaches ${reached} of the best, where the bound is ${bound}.`,
    verdict: exactly(share < assured),
  };
}

export function findings(seed: number = 1): Findings {
  const { everyM, onePerCore } = randomAssurances(seed);
  const exact = exactShares(RATIO);
  return exactFindings(
    "07-choosing-m",
    "With no start-up cost, one estimate on each core is about the best, as the paper says. With " +
      "any start-up cost, spending as long on independent draws of one estimator as on start-up reaches at least half the best " +
      "efficiency. Both results measure efficiency by V + var.",
    [coresClaim(onePerCore)],
    [
      guaranteeClaim(everyM),
      sharpnessClaim(exact),
      matchedCostsClaim(exact),
      latticeClaim(latticeShare(RATIO)),
    ],
  );
}
