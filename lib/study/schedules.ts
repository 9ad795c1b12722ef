// The run lengths behind the stored results.
import { range } from "../numeric/arrays.ts";
import { evenPlan, type Stage } from "./plan.ts";

/** The paper's own 24 runs. */
export const GP_SCHEDULE: Stage[] = [
  ...evenPlan(range(1, 5), 2e6, 3),
  ...evenPlan([10, 20, 40, 100, 200, 400], 2e6, 1),
  ...evenPlan([1000], 1e6, 1),
  ...evenPlan([2000], 4e5, 1),
  ...evenPlan([4000], 2e5, 1),
];

/** The paper gives no length. This one makes every interval as narrow as Table 1's. */
export const HEAT_SCHEDULE: Stage[] = evenPlan(range(1, 10), 2e6, 1);
