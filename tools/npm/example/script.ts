// A user's script. Its sweeps need Deno, and the rest runs under Node too.
import { ess, guaranteedM, prior, stream, sweep } from "@pseudo-marginal/averages";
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
  sweep({
    priors: { mu: prior.normal(0, 1), b: [prior.flat(), prior.flat()], unit: prior.fixed("kg") },
    estimator: (_m) => ({ mu, b, unit }) => -((mu + b[1]) ** 2) / unit.length,
    // @ts-expect-error: only the declared names are parameters.
    quantities: { twice: ({ nu }) => 2 * nu },
  }, { m: 1 });
  // @ts-expect-error: the width is a number.
  toSvg(plot({}), { width: "wide" });
}

/** Never called. A study with no declared priors keeps its types, even with other data under that name. */
export function withoutDeclaredPriors(): void {
  sweep({
    model: { logPrior: ([x]) => -x * x, logWeights: ([x], m) => Array(m).fill(x) },
    start: [0],
  }, { m: 1 });
  const withData = { ...study, priors: { x: { mean: 0, sd: 1 } } };
  sweep({ ...withData, quantities: { twice: ([x]) => 2 * x } }, { m: 1 });
}
