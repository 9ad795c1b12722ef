import assert from "node:assert/strict";
import jStat from "jstat";
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { withFastStream } from "../numeric/fast_stream.ts";
import { chiSquareTail, logGamma, normalCdf } from "../numeric/special.ts";
import { assertRefuses, assertWithinError } from "../testing/assert.ts";
import { binomial, gamma, poisson } from "./distributions.ts";
import { resumeStream, stream } from "./rng.ts";

const DRAWS = 20_000;
const BINS = 20;

/** `place` gives F(draw), with a count's own chance spread at random, which must be uniform. */
function assertLaw(label, place) {
  const counts = new Float64Array(BINS);
  withFastStream(stream(1, label), (rng) => {
    for (let i = 0; i < DRAWS; i++) counts[Math.floor(BINS * place(rng))]++;
  });
  assert.equal(sum(counts), DRAWS, label);
  const statistic = sum(counts.map((count) => (count - DRAWS / BINS) ** 2 / (DRAWS / BINS)));
  assert.ok(chiSquareTail(statistic, BINS - 1) > 1e-4, `${label}: chi-square is ${statistic}`);
}

function assertCounts(label, draw, logChance, centre, sd, most = Infinity) {
  const first = Math.max(0, Math.floor(centre - 8 * sd - 8));
  const last = Math.min(most, Math.ceil(centre + 8 * sd + 8));
  const below = [0];
  for (let k = first; k <= last; k++) below.push(below.at(-1) + Math.exp(logChance(k)));
  assertLaw(label, (rng) => {
    const i = draw(rng) - first;
    return (below[i] + rng.uniform() * (below[i + 1] - below[i])) / below.at(-1);
  });
}

Deno.test("binomial draws have the exact law, on both sides of the change of method", () => {
  const cases = [[1, 0.3], [7, 0.9], [400, 0.5], [402, 0.5], [5000, 0.93], [1e6, 3e-6], [1e8, 0.2]];
  for (const [n, p] of cases) {
    const logChance = (k) =>
      logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1) + k * Math.log(p) +
      (n - k) * Math.log1p(-p);
    const sd = Math.sqrt(n * p * (1 - p));
    assertCounts(`${n}, ${p}`, (rng) => binomial(n, p, rng), logChance, n * p, sd, n);
  }
});

Deno.test("Poisson draws have the exact law, as do binomials of 10¹⁵ trials with those means", () => {
  for (const rate of [0.01, 3, 200, 201, 1e4, 1e8]) {
    const logChance = (k) => k * Math.log(rate) - rate - logGamma(k + 1);
    const sd = Math.sqrt(rate);
    assertCounts(`${rate}`, (rng) => poisson(rate, rng), logChance, rate, sd);
    assertCounts(`rare ${rate}`, (rng) => binomial(1e15, rate / 1e15, rng), logChance, rate, sd);
  }
});

Deno.test("gamma draws have the exact law", () => {
  for (const shape of [0.05, 0.5, 1, 2.5, 300]) {
    assertLaw(`gamma ${shape}`, (rng) => jStat.gamma.cdf(gamma(shape, rng), shape, 1));
  }
});

Deno.test("at a mean of 10¹⁴ all three are normal, and the counts are whole", () => {
  const big = 1e14;
  const laws = [[poisson, big], [gamma, big], [(n, rng) => binomial(4 * n, 0.25, rng), 0.75 * big]];
  laws.forEach(([draw, spread], i) => {
    assertLaw(`huge ${i}`, (rng) => normalCdf((draw(big, rng) - big) / Math.sqrt(spread)));
  });
  const rng = stream(1);
  const odd = times(2000, () => (poisson(big, rng) + binomial(big, 0.3, rng)) % 2);
  assert.ok(odd.every(Number.isInteger));
  assertWithinError(mean(odd), 0.5, Math.sqrt(variance(odd) / odd.length));
});

Deno.test("the edges of the parameters' ranges give the sure value", () => {
  const rng = stream(1);
  const draws = [binomial(0, 0.4, rng), binomial(9, 0, rng), binomial(9, 1, rng), poisson(0, rng)];
  assert.deepEqual([...draws, gamma(0, rng)], [0, 0, 9, 0, 0]);
});

Deno.test("the stream's state is all that a draw depends on, and any Rng will serve", () => {
  const draws = (rng) =>
    times(5, () => [gamma(3, rng), binomial(1e5, 0.3, rng), poisson(1e4, rng)]);
  const rng = stream(2);
  draws(rng);
  const own = {
    inner: resumeStream(rng.state()),
    uniform() {
      return this.inner.uniform();
    },
  };
  assert.deepEqual(draws(own), draws(rng));
});

Deno.test("a parameter out of range, or a missing stream, is named", () => {
  const rng = stream(1);
  assertRefuses(() => binomial(2.5, 0.1, rng), /trials is 2\.5/);
  assertRefuses(() => binomial(-1, 0.1, rng), /trials is -1/);
  assertRefuses(() => binomial(5, 1.2, rng), /probability is 1\.2/);
  assertRefuses(() => binomial(5, NaN, rng), /probability is NaN/);
  assertRefuses(() => poisson(-1, rng), /mean is -1/);
  assertRefuses(() => poisson(Infinity, rng), /mean is Infinity/);
  assertRefuses(() => gamma(NaN, rng), /shape is NaN/);
  assertRefuses(() => gamma(2, 0.5, rng), /stream is 0\.5; write gamma\(shape, rng\)/);
  assertRefuses(() => poisson(2), /stream is undefined/);
});
