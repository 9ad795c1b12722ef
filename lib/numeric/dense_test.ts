import assert from "node:assert/strict";
import { Matrix } from "ml-matrix";
import { assertClose, assertRefuses } from "../testing/assert.ts";
import { logMeanExp } from "./arrays.ts";
import { cholesky, gaussian, logDeterminant } from "./dense.ts";

Deno.test("cholesky takes rounding asymmetry and refuses an indefinite matrix", () => {
  assertClose(
    logDeterminant(cholesky(new Matrix([[2, 0.1 + 0.2], [0.3, 1]]), "A")),
    Math.log(1.91),
  );
  assertRefuses(() => cholesky(new Matrix([[1, 2], [2, 1]]), "A"), /A is not positive definite/);
});

Deno.test("the Gaussian density is the textbook's", () => {
  const law = gaussian([1, 0], new Matrix([[1, 0.5], [0.5, 1]]), "A");
  assertClose(law.logDensity([2, 2]), -Math.log(2 * Math.PI * Math.sqrt(0.75)) - (1 - 2 + 4) / 1.5);
});

Deno.test("logMeanExp neither overflows nor floors", () => {
  for (const shift of [-1e5, 0, 1e5]) {
    assertClose(logMeanExp([shift, shift + Math.log(5), -Infinity]), shift + Math.log(2), 1e-14);
  }
  assert.equal(logMeanExp([-Infinity, -Infinity]), -Infinity);
});
