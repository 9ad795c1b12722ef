// The run lengths behind the stored results.
import { range } from "../numeric/arrays.ts";
import type { Stage } from "../store/plan.ts";

function evenPlan(ms: readonly number[], iterations: number, replicates: number): Stage[] {
  return ms.map((m) => ({ m, iterations, replicates }));
}

/** The paper's own 24 runs. */
export const GP_SCHEDULE: Stage[] = [
  ...evenPlan(range(1, 5), 2e6, 3),
  ...evenPlan([10, 20, 40, 100, 200, 400], 2e6, 1),
  ...evenPlan([1000], 1e6, 1),
  ...evenPlan([2000], 4e5, 1),
  ...evenPlan([4000], 2e5, 1),
];

/** The paper gives no lengths. These make each interval at least as narrow as its own in Table 1. */
export const HEAT_SCHEDULE: Stage[] = [
  ...evenPlan([1, 2, 3], 1.5e6, 1),
  ...evenPlan([4], 4e6, 1),
  ...evenPlan([5], 1.5e6, 1),
  ...evenPlan([6, 7], 2.5e6, 1),
  ...evenPlan([8, 9, 10], 1.2e6, 1),
];
