import assert from "node:assert/strict";
import { summariseSeries } from "../../diagnostics/blocks.ts";
import { mean, sum, times, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertClose, assertRefuses, assertWithinError } from "../../testing/assert.ts";
import { histogramPlot, spreadReading } from "./histogram.ts";
import { estimate, likelihood, posterior, stationaryState } from "./model.ts";
import { film, frameOf, IN_VIEW, LAST_SHOWN } from "./picture.ts";
import { positionAfter, startChain } from "./sampler.ts";

function assertMean(values, expected) {
  assertWithinError(mean(values), expected, Math.sqrt(variance(values) / values.length));
}

function spreadOf(xs) {
  return summariseSeries(xs.map((x) => (x - 5) ** 2));
}

/** The two functions that the notebook prints, with `estimate` ending as given. */
async function printedSampler(ending = "return total / m;") {
  const notebook = new URL("../../../notebooks/00a-primer.ipynb", import.meta.url);
  const { cells } = JSON.parse(Deno.readTextFileSync(notebook));
  const printed = cells.filter(({ metadata }) => metadata.tags?.includes("unfolded"));
  const code = printed.map(({ source }) => [source].flat().join("")).join("\n");
  const [functions] = code.replace("return total / m;", ending).split(/^const draws/m);
  const module = encodeURIComponent(functions + "export { sample };");
  return (await import("data:application/typescript," + module)).sample;
}

Deno.test("the estimate is unbiased for the closed form, and as noisy as the primer says", () => {
  const rng = stream(1);
  for (const [x, noise] of [[5, 20], [2, 0.5], [7, 3]]) {
    assertMean(times(20_000, () => estimate(x, 2, noise, rng)), likelihood(x, noise));
  }
  const ws = times(100_000, () => estimate(5, 1, 20, rng) / likelihood(5, 20));
  assertMean(ws.map((w) => (w - 1) ** 2), 19);
  assert.equal(Math.round(ws.reduce((a, b) => Math.max(a, b))), 28);
});

Deno.test("a stationary start has the law that the chain keeps", () => {
  const sampler = { m: 3, noise: 1 };
  const rng = stream(2);
  const starts = times(10_000, () => stationaryState(3, 1, rng));
  assertMean(starts.map(({ x }) => (x - 5) ** 2), posterior(1).variance);
  // The extended target weights the noise by its size, so there 1/W has mean 1.
  const noises = starts.map(({ x, held }) => held / likelihood(x, 1));
  assertMean(noises.map((w) => 1 / w), 1);
  const run = summariseSeries(times(50_000, startChain(sampler, rng)).map(({ held }) => held));
  const helds = starts.map(({ held }) => held);
  const error = Math.hypot(run.mcse, Math.sqrt(variance(helds) / helds.length));
  assertWithinError(mean(helds), run.mean, error);
});

Deno.test("keeping the estimate is exact, and redrawing it is not", () => {
  const [kept, redrawn] = [false, true].map((redraw) =>
    spreadOf(times(30_000, startChain({ m: 3, noise: 5, redraw }, stream(3))).map(positionAfter))
  );
  assertWithinError(kept.mean, posterior(5).variance, kept.mcse);
  assert.ok(redrawn.mean > posterior(5).variance + 10 * redrawn.mcse);
});

Deno.test("the printed sampler is exact, and the exercises come out as answered", async () => {
  const run = async (ending) => (await printedSampler(ending))(1, 150_000, stream(1));
  const draws = await run();
  const exact = spreadOf(draws);
  assertWithinError(exact.mean, posterior(20).variance, exact.mcse);
  assert.equal(posterior(20).variance.toFixed(1), "2.0");
  assert.deepEqual(await run("return 2 * total / m;"), draws);
  const tamed = spreadOf(await run("return Math.sqrt(total / m);"));
  assertWithinError(tamed.mean, 3.6, tamed.mcse);
});

Deno.test("the histogram is a density, and draws that are unusable are refused", () => {
  const [{ data }] = histogramPlot([0.1, 0.2, 5, 9.99], 1).layers;
  assertClose(sum(data.map(({ x, x2, y }) => (x2 - x) * y)), 1);
  assertClose(data[0].y, 0.5 / 0.4);
  assertRefuses(() => spreadReading([1, undefined], 1), /A draw is undefined/);
  assertRefuses(() => spreadReading([1, 2], 1), /2 draws; run 1000/);
  assertRefuses(() => film({ m: 1, noise: -1 }, 1), /^noise is -1; use a number from 0.1/);
});

Deno.test("a frame tells a proposal's fate only once it is decided, and the next frame bears it out", () => {
  const reel = film({ m: 2, noise: 2 }, 1);
  const pins = (number) => {
    const { layers } = frameOf(reel, number, true)[0].plots[0];
    return layers.filter(({ kind }) => kind === "points").map(({ data }) => data[0]);
  };
  const fates = new Set();
  for (let number = IN_VIEW; number < LAST_SHOWN; number++) {
    assert.match(frameOf(reel, number, false)[0].plots[0].title, /proposed$/);
    const fate = frameOf(reel, number, true)[0].plots[0].title.split(": ")[1];
    const [current, proposal] = pins(number);
    assert.deepEqual(pins(number + 1)[0], fate === "accepted" ? proposal : current);
    fates.add(fate);
  }
  assert.equal(fates.size, 2);
});
