import { randomWalk, type Study } from "../mod.ts";

/** With TOY_SLOW set each iteration waits, so that a test can interrupt a run on any machine. */
const pause = Deno.env.has("TOY_SLOW") ? new Int32Array(new SharedArrayBuffer(4)) : undefined;

/** A quick study for tests of the machinery. It fails at m = 13. */
const study: Study = {
  name: "toy",
  model: {
    logPrior: ([x]) => -x * x / 2,
    logWeights(_, m, rng): number[] {
      if (pause) Atomics.wait(pause, 0, 0, 1);
      if (m === 13) throw new Error("unlucky");
      return Array.from({ length: m }, () => Math.log(rng.exponential()));
    },
  },
  proposal: randomWalk([2]),
  start: [0],
  warmup: 10,
  quantities: { x: ([x]) => x, "=x², squared": ([x]) => x * x },
};

export default study;
