import jStat from "jstat";
import { sum } from "../../numeric/arrays.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { gaussianProcess } from "./fast.ts";
import { priorSds } from "./prior.ts";

const SURVEY = [{ x: 0, y: 0, trials: 5, successes: 1 }];

Deno.test("the priors are normal: N(0, 1) by default, and one sd widens only the trend's", () => {
  const theta = [-6, 2, 1, 0.5, -1, 2];
  const cases = [
    [undefined, [1, 1, 1, 1, 1, 1]],
    [10, [10, 10, 10, 1, 1, 1]],
    [[5, 4, 3, 2, 1, 0.5], [5, 4, 3, 2, 1, 0.5]],
  ];
  for (const [priorSd, sds] of cases) {
    const { logPrior } = gaussianProcess(SURVEY, "mode", { priorSd });
    const logRatios = sds.map((sd, k) =>
      Math.log(jStat.normal.pdf(theta[k], 0, sd) / jStat.normal.pdf(0, 0, sd))
    );
    assertClose(logPrior(theta) - logPrior([0, 0, 0, 0, 0, 0]), sum(logRatios));
  }
});

Deno.test("a prior that cannot be used is refused with the remedy", () => {
  for (const sd of [0, -1, NaN, Infinity]) assertRefuses(() => priorSds(sd), /above 0/);
  assertRefuses(() => priorSds([1, 2], "--prior-sd"), /--prior-sd is "1,2"; give one number/);
  assertRefuses(() => priorSds([9, 9, 9, 9, 1, 1]), /keep the last three at 3 or less/);
});
