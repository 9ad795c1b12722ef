import assert from "node:assert/strict";
import { prior } from "../../priors/mod.ts";
import { constraintNotLog } from "./constraint.ts";

const priors = { a: prior.normal(0, 1), b: prior.flat(0) };
const count = (logPrior) => constraintNotLog({ priors, model: { logPrior } }).length;

Deno.test("an indicator or a density beside declared priors is doubted, and its log is not", () => {
  assert.equal(count(({ a, b }) => a < b ? 1 : 0), 1);
  assert.equal(count(({ a, b }) => Math.exp(-((a - b) ** 2))), 1);
  assert.equal(count(({ a, b }) => a < b ? 0 : -Infinity), 0);
  assert.equal(count(({ a, b }) => -((a - b) ** 2)), 0);
  assert.equal(count(({ b }) => Math.log1p(b)), 0);
  assert.equal(count(() => 0), 0);
});
