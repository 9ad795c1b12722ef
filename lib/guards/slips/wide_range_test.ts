import assert from "node:assert/strict";
import { randomWalk } from "../../mcmc/proposals.ts";
import { completeStudy } from "../../mcmc/spec.ts";
import { onFreeScale, prior } from "../../priors/mod.ts";
import { stream } from "../../random/rng.ts";
import { wideRanges } from "./wide_range.ts";

const logWeights = (_x, m, rng) => Array.from({ length: m }, rng.normal);

async function said(spec, values) {
  const study = completeStudy(onFreeScale(spec));
  const warnings = await wideRanges(study, values.map((value) => [value]), "proposal" in spec, {
    estimate: (x, k) => Promise.resolve(study.model.logWeights(x, 1, stream(k))[0]),
    mustStop: () => false,
  });
  return warnings.map(({ text }) => text).join("\n");
}

function withPrior(low, high, logDensity) {
  const logPrior = ([v]) => v > low && v < high ? logDensity(v) : -Infinity;
  return { model: { logPrior, logWeights }, start: [1] };
}

const logNormal = (sd) => (v) => -Math.log(v) - (Math.log(v) / sd) ** 2 / 2;
const WIDE = withPrior(0, Infinity, logNormal(2));

Deno.test("a long tail or a spike at a bound is found from points that lie in neither", async () => {
  const wide = [
    WIDE,
    withPrior(-Infinity, 2, (v) => logNormal(2)(2 - v)),
    withPrior(0, Infinity, (v) => -0.999 * Math.log(v) - v),
    withPrior(0, 2, (v) => -0.8 * Math.log(2 - v)),
  ];
  for (const spec of wide) {
    assert.match(
      await said(spec, [0.5, 1, 1.5]),
      /^x\[0\] .*move every prior from logPrior into priors/,
    );
  }
});

Deno.test("a parameter that only lies against its bound, or is only skewed, raises no alarm", async () => {
  const narrow = [
    [withPrior(0, 1, (v) => 25 * Math.log(v)), [0.9, 0.97, 0.99999]],
    [withPrior(0, Infinity, (v) => -v), [1e-5, 0.7, 4]],
    [withPrior(0, 1e6, () => 0), [1.5, 5e5, 9.9e5]],
    [withPrior(0, Infinity, logNormal(0.8)), [0.3, 1.1, 4]],
    [withPrior(-Infinity, Infinity, (v) => -Math.log1p(v * v)), [0.001, 1.5, 300]],
  ];
  for (const [spec, values] of narrow) assert.equal(await said(spec, values), "");
});

Deno.test("a study's own proposal is doubted only if its steps have one size", async () => {
  const values = [0.5, 1, 1.5];
  const scaling = {
    draw: ([v], rng) => [v * Math.exp(rng.normal())],
    logRatio: ([from], [to]) => Math.log(to / from),
  };
  const declared = { priors: [prior.logNormal(0, 2)], model: { logWeights } };
  assert.equal(await said({ ...WIDE, proposal: scaling }, values), "");
  assert.equal(await said(declared, values), "");
  assert.match(
    await said({ ...WIDE, proposal: randomWalk([1]) }, values),
    /priors and leave the proposal/,
  );
  assert.match(
    await said({ ...declared, proposal: randomWalk([1]) }, values),
    /m: leave the proposal/,
  );
});
