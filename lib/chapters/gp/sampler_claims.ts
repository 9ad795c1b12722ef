// The paper's remarks on the scale of the walk and on an independence sampler.
import { groupBy, type Interval, scaled } from "../../diagnostics/summary.ts";
import { LAMBDA } from "../../models/gp/pilot.ts";
import { formatPercent } from "../../view/format.ts";
import { byInterval, type Claim, gravest, type Verdict } from "../common/claim.ts";
import { CLOSE } from "../common/paper.ts";
import { ratioOf } from "../common/runs.ts";
import { twoDigits } from "../common/wording.ts";
import { predictedAt } from "./curve.ts";
import type { Evidence } from "./evidence.ts";
import { type Comparison, independenceComparisons, scaleComparisons } from "./samplers.ts";

const SIMILAR = { least: 1 / 2, most: 2 };

/** "2 of the 4" */
function outOf(count: number, total: number): string {
  const some = count === 0 ? "none" : count;
  return `${some} of the ${total}`;
}

/** The verdict on the ratio of two runs' ESS, which is open if either is doubted. */
function byEss(
  top: Comparison,
  bottom: Comparison,
  judge: (ratio: Interval) => Verdict,
): Verdict {
  if (top.mixing.hollow || bottom.mixing.hollow) return "Undecided";
  return judge(ratioOf(top.mixing, bottom.mixing));
}

export function scaleClaim(evidence: Evidence): Claim {
  const verdicts = groupBy(scaleComparisons(evidence), ({ m }) => m).flatMap((runs) => {
    const papers = runs.find(({ lambda }) => lambda === LAMBDA)!;
    const rivals = runs.filter((run) => run !== papers);
    return rivals.map((run) => byEss(papers, run, (ratio) => byInterval(ratio, { least: CLOSE })));
  });
  const shares = groupBy(evidence.scales, ({ m }) => m).map((row) => {
    const papers = row.find(({ lambda }) => lambda === LAMBDA)!;
    return Math.min(...row.map(({ inefficiency }) => inefficiency)) / papers.inefficiency;
  });
  const decided = verdicts.filter((verdict) => verdict !== "Undecided");
  const settled = outOf(decided.length, verdicts.length);
  const [least, most] = [shares[0], shares.at(-1)!].map(formatPercent);
  const last = twoDigits(evidence.scales.at(-1)!.m);
  return {
    states: `The walk's scale λ = ${LAMBDA} is about the best, whatever m is.`,
    computed: `The runs settle ${settled} comparisons with other scales. The prediction gives it ` +
      `${least} of the best efficiency at m = 1, and ${most} at m = ${last}.`,
    verdict: gravest(verdicts),
  };
}

/** "Similar" is read as: from each m to the largest, acceptance and ESS grow as the walk's do. */
export function independenceClaim(evidence: Evidence): Claim {
  const runs = independenceComparisons(evidence);
  const first = runs[0];
  const last = runs.at(-1)!;
  const walkGrowth = (m: number, column: "acceptance" | "inefficiency"): number => {
    return predictedAt(evidence.curve, last.m, column) / predictedAt(evidence.curve, m, column);
  };
  const verdicts = runs.slice(0, -1).flatMap((run) => {
    const growth = ratioOf(last.acceptance, run.acceptance);
    const likeWalk = (ratio: Interval): Verdict => {
      return byInterval(scaled(ratio, walkGrowth(run.m, "inefficiency")), SIMILAR);
    };
    return [
      byInterval(scaled(growth, 1 / walkGrowth(run.m, "acceptance")), SIMILAR),
      byEss(last, run, likeWalk),
    ];
  });
  const rise = twoDigits(last.acceptance.value / first.acceptance.value);
  const walkRise = twoDigits(walkGrowth(first.m, "acceptance"));
  const trusted = outOf(runs.filter(({ mixing }) => !mixing.hollow).length, runs.length);
  return {
    states: "An independence sampler behaves similarly.",
    computed: `From m = ${first.m} to ${last.m} its acceptance rate rises ${rise}-fold, and the ` +
      `walk's ${walkRise}-fold. The ESS can be trusted in ${trusted} runs.`,
    verdict: gravest(verdicts),
  };
}
