import assert from "node:assert/strict";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { adviceText } from "../../view/results/advice.ts";
import { advise } from "../advise.ts";
import { varianceAt } from "./forecast.ts";
import { readParticlePilot } from "./pilot.ts";

const FREE = { startup: 0, perSample: 1, dimension: 1 };

/** Normal logs at 20 points and each size. Their mean is −v/2, as for any unbiased estimate. */
function pilotOf(law, sizes, each = 2000) {
  const rng = stream(1);
  const particles = sizes.flatMap((size) => times(each, () => size));
  const by = particles.map((_, i) => i % 20);
  const logs = particles.map((m, i) => Math.sqrt(law(m)) * rng.normal() - law(m) / 2 - 9 * by[i]);
  return { logs, particles, by };
}

function adviceFor(...how) {
  const { logs, ...rest } = pilotOf(...how);
  return advise(logs, { ...FREE, ...rest });
}

const wordsOf = (advice) => adviceText(advice).paragraphs.join("\n");

Deno.test("the fitted variance follows 1/m, a bent curve and other powers, beyond the sizes too", () => {
  const laws = [
    (m) => 150 / m,
    (m) => 2 * Math.log1p(250 / m),
    (m) => 15 / Math.sqrt(m),
    (m) => 2000 / m ** 1.5,
  ];
  for (const law of laws) {
    const { logs, particles, by } = pilotOf(law, [100, 400, 1600]);
    const pilot = readParticlePilot(logs, particles, "log", by);
    // A variance from 2,000 estimates has a relative error of 4%.
    for (const m of [70, 200, 3000]) assertClose(varianceAt(pilot, m) / law(m), 1, 0.15);
  }
});

Deno.test("noise that falls very slowly is advised a size among those tried", () => {
  const seen = { 1000: 8.7, 10_000: 4.5, 100_000: 2.5 };
  const { m, pilot } = adviceFor((size) => seen[size], [1000, 10_000, 100_000]);
  assert.ok(5000 < m && m < 50_000, `m = ${m}`);
  assert.deepEqual([pilot.particles, pilot.remakeAt, pilot.sizes.length], [100_000, null, 3]);
});

Deno.test("the order of the rows changes nothing, and one size in a list is that size", () => {
  const { logs, particles, by } = pilotOf((m) => 150 / m, [100, 400], 400);
  const [forward, backward] = [(list) => list, (list) => list.toReversed()].map((order) =>
    readParticlePilot(order(logs), order(particles), "log", order(by))
  );
  assertClose(varianceAt(forward, 50), varianceAt(backward, 50), 1e-9);
  const listed = readParticlePilot(logs, logs.map(() => 100), "log", by);
  assert.deepEqual(listed, readParticlePilot(logs, 100, "log", by));
});

Deno.test("the text says whether 1/m was assumed, and how far the advice extrapolates", () => {
  const law = (m) => 150 / m;
  const one = adviceFor(law, [100]);
  assert.match(wordsOf(one), /assumed to fall as 1\/m.* two sizes, such as this one and 400/);
  const { sizes: _, ...older } = one.pilot;
  assert.equal(wordsOf({ ...one, pilot: older }), wordsOf(one));
  assert.match(wordsOf(adviceFor(law, [400, 1600])), /a factor of [3-5]\.\d below the smallest/);
  assert.match(wordsOf(adviceFor(law, [20, 60])), /a factor of 1\.\d above the largest/);
});

Deno.test("sizes that are far off, or make no difference, get a warning, and good ones none", () => {
  assert.deepEqual(adviceFor((m) => 150 / m, [100, 400]).warnings, []);
  assert.match(adviceFor((m) => 150 / m, [4000, 16_000]).warnings.join(), /far more than/);
  assert.match(adviceFor(() => 1, [100, 400]).warnings.join(), /hardly falls from 100/);
  assert.match(adviceFor((m) => m / 200, [100, 400]).warnings.join(), /hardly falls from 100/);
  assert.match(adviceFor((m) => 150 / m, [600, 1200], 200).warnings.join(), /in doubt/);
});

Deno.test("sizes given as the points' labels get a warning, and other labels none", () => {
  const { logs, particles } = pilotOf((m) => 150 / m, [100, 400, 1600], 20);
  const level = logs.map((log, i) => log + 9 * (i % 20));
  const warningsWith = (by) => advise(level, { ...FREE, particles: 100, by }).warnings.join();
  assert.match(warningsWith(particles), /labels \(100, 400, 1600\) look like numbers of particles/);
  assert.match(warningsWith(particles.map((size) => size + 7)), /look like/);
  assert.match(warningsWith(particles.toReversed()), /look like/);
  assert.match(warningsWith(particles.map((size) => `Np=${size}`)), /look like/);
  for (const label of [(size) => 1600 / size, (size) => size / 1000, (size) => size % 3 + 1]) {
    assert.doesNotMatch(warningsWith(particles.map(label)), /look like/);
  }
});

Deno.test("a list of sizes that is short, or has a bad or a lone one, is refused", () => {
  const withSizes = (particles) => () => advise([0, 1, 2], { ...FREE, particles });
  assertRefuses(withSizes([10, 10]), /2 sizes; .* each of the 3/);
  assertRefuses(withSizes([10, 10, 0.5]), /number of particles is 0.5/);
  assertRefuses(withSizes([10, 10, 40]), /With 40 particles no point has two estimates/);
});
