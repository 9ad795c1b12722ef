// A user's model, which tools/checks/package.ts runs against the installed package.
import { randomWalk, type Study } from "@pseudo-marginal/averages";

/** A standard normal target, with lognormal noise on each estimate. */
const study: Study = {
  name: "example",
  model: {
    logPrior: ([x]) => -x * x / 2,
    logWeights: (_x, m, rng) => Array.from({ length: m }, rng.normal),
  },
  proposal: randomWalk([2]),
  start: [0],
  quantities: { x: ([x]) => x },
};

export default study;
