// How well the stored runs agree with the prediction.
import { acceptanceRates, groupBy, perIteration, typical } from "../../diagnostics/summary.ts";
import { maximum } from "../../numeric/arrays.ts";
import { formatPercent } from "../../view/format.ts";
import { rangeOf, span } from "../common/wording.ts";
import { predictedAt } from "./curve.ts";
import type { Evidence } from "./evidence.ts";

/** A prediction that misses an acceptance rate by more than this is not borne out. */
export const ALLOWED_GAP = 0.15;
/** Nor is it if a run's ESS differs from that of the median simulated run by a larger factor. */
export const ALLOWED_FACTOR = 2;

export interface RunCheck {
  m: number;
  replicate: number;
  /** The relative gap between the acceptance rate at this m and its prediction. */
  gap: number;
  /** τ as the run reports it: the geometric mean over the parameters. */
  inefficiency: number;
  ess: number;
  /** The run's ESS over that of the median simulated run of its length. */
  ratio: number;
  /** Whether its ESS lies in the range that holds four in five simulated runs. */
  usual: boolean;
  agrees: boolean;
}

type Runs = Pick<Evidence, "rows" | "curve" | "reported">;

export function checkRuns({ rows, curve, reported }: Runs): RunCheck[] {
  return groupBy(rows, ({ m }) => m).flatMap((replicates) => {
    const [{ m, value: rate }] = acceptanceRates(replicates);
    const gap = Math.abs(rate / predictedAt(curve, m, "acceptance") - 1);
    const simulated = reported.find((each) => each.m === m)!;
    return groupBy(replicates, ({ replicate }) => replicate).map((run) => {
      const [{ replicate, iterations }] = run;
      const inefficiency = 1 / typical(run, perIteration)[0].value;
      const ratio = simulated.value / inefficiency;
      const usual = inefficiency >= simulated.low && inefficiency <= simulated.high;
      const agrees = gap <= ALLOWED_GAP && Math.max(ratio, 1 / ratio) <= ALLOWED_FACTOR;
      return {
        m,
        replicate,
        gap,
        inefficiency,
        ess: iterations / inefficiency,
        ratio,
        usual,
        agrees,
      };
    });
  });
}

/** The largest relative gap between a stored acceptance rate and its prediction. */
export function acceptanceGap(evidence: Runs): number {
  return maximum(checkRuns(evidence).map(({ gap }) => gap));
}

export function acceptanceSentence(evidence: Runs): string {
  const gap = formatPercent(acceptanceGap(evidence));
  return `The runs' acceptance rates are all within ${gap} of the prediction.`;
}

export function essSentence(evidence: Runs): string {
  const checks = checkRuns(evidence);
  const overRate = checks.map((run) => predictedAt(evidence.curve, run.m) / run.inefficiency);
  const toRate = span(rangeOf(overRate));
  return `The ESS that they report is ${toRate} times the predicted n/τ.`;
}
