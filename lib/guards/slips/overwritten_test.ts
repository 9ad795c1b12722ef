import assert from "node:assert/strict";
import { prior } from "../../priors/mod.ts";
import { overwrittenParameters } from "./overwritten.ts";

const priors = { mu: prior.flat(), z: [prior.flat(), prior.flat()], room: prior.fixed([0]) };

Deno.test("an estimator that writes to a declared parameter is doubted, by that name", () => {
  const said = (parts) =>
    overwrittenParameters({ priors, ...parts }).map(({ text }) => text).join();
  const estimator = (_m) => (x, rng) => x.z[1] = rng.normal();
  assert.match(said({ estimator }), /overwrites z\[1\].*keepLatent/);
  assert.match(said({ model: { logWeights: (x) => [x.mu += 1] } }), /overwrites mu/);
  assert.equal(said({ estimator: (_m) => ({ mu }, rng) => mu += rng.normal() }), "");
  assert.equal(said({ estimator: (_m) => (x, rng) => x.cache = x.room[0] = rng.normal() }), "");
});
