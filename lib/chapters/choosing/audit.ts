// The advice, held against measured efficiency.
import { type Advice, advise } from "../../advice/advise.ts";
import { drawPilot } from "../../advice/advise_study.ts";
import type { Cost } from "../../advice/cost.ts";
import { achieved, peak, underCost } from "../../advice/efficiency.ts";
import type { Point, SummaryRow } from "../../diagnostics/summary.ts";
import { type Control, part, repeat } from "../../mcmc/control.ts";
import type { Study } from "../../mcmc/study.ts";
import { mixingOf } from "../gp/experiments.ts";

export interface Problem {
  name: string;
  study: Study;
  /** A sweep of that study. */
  rows: readonly SummaryRow[];
  costs: Cost[];
}

export interface Audit {
  name: string;
  advice: Advice;
  /** As fractions of the best measured efficiency. */
  measured: Point[];
  advised: Point;
  varianceRule?: Point;
  bestM: number;
}

/** Advise each problem from a fresh pilot, at each of its costs, and look up what that m really achieves. */
export async function audit(
  problems: readonly Problem[],
  seed: number,
  control: Control = {},
): Promise<Audit[]> {
  const audits: Audit[] = [];
  for (const [i, { name, study, rows, costs }] of problems.entries()) {
    const logs = await drawPilot(study, { seed, signal: control.signal }), mixing = mixingOf(rows);
    await repeat(costs.length, (k) => {
      const cost = costs[k], advice = advise(logs, cost), measured = underCost(mixing, cost);
      const varianceRule = advice.varianceRule
        ? achieved(mixing, cost, advice.varianceRule.m)
        : undefined;
      audits.push({
        name,
        advice,
        measured,
        advised: achieved(mixing, cost, advice.m),
        varianceRule,
        bestM: peak(measured).m,
      });
    }, part(control, i / problems.length, (i + 1) / problems.length));
  }
  return audits;
}
