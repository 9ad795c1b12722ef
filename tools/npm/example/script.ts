// A user's script. Its sweeps need Deno, and the rest runs under Node too.
import { ess, guaranteedM, stream, sweep } from "@pseudo-marginal/averages";
import { Plot, plot, toSvg } from "@pseudo-marginal/averages/notebook";
import study from "./model.ts";

const draws = Array.from({ length: 500 }, stream(1).normal);
const svg = toSvg(plot({ marks: [Plot.lineY(draws)] }), { width: 400 });
const { m } = guaranteedM({ startup: 30, perSample: 1 });
console.log(JSON.stringify({ m, hasEss: Boolean(ess([draws])), hasLine: svg.includes("<path") }));

const options = { m: [1, 4], iterations: 2000 };
const onWorkers = await sweep(new URL("model.ts", import.meta.url), { ...options, workers: 2 });
const onThisThread = await sweep(study, options);
console.log(JSON.stringify([onWorkers, onThisThread].map((rows) => rows.map((row) => row.ess))));

/** Never called. If the package lost its types, these lines would pass, and so fail the check. */
export function misuse(): void {
  // @ts-expect-error: m is a number or a list of numbers.
  sweep(study, { m: "4" });
  // @ts-expect-error: the width is a number.
  toSvg(plot({}), { width: "wide" });
}
