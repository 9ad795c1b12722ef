import assert from "node:assert/strict";
import { assertClose } from "../../testing/assert.ts";
import {
  coresClaim,
  findings,
  guaranteeClaim,
  latticeClaim,
  matchedCostsClaim,
  sharpnessClaim,
} from "./claims.ts";
import { exactShares } from "./exact_shares.ts";
import { latticeShare } from "./lattice.ts";

const EXACT = exactShares(20);

Deno.test("the guarantee holds, and is attained, on exact models", () => {
  const { claims, ours } = findings();
  assert.deepEqual([...claims, ...ours].map(({ verdict }) => verdict), Array(5).fill("Agrees"));
});

Deno.test("a lattice breaks the bound, and a share above it would be no counterexample", () => {
  // By hand: V + var is 44 var at m = 21, where one draw in 22 hits, and 2 var at m = 22.
  assertClose(latticeShare(20), (42 * 2) / (41 * 44));
  assert.equal(latticeClaim(0.52).verdict, "Fails");
});

Deno.test("one share under its guarantee fails the corollary", () => {
  const cases = [{ share: 0.9, assured: 0.5 }, { share: 0.499, assured: 0.5 }];
  assert.equal(guaranteeClaim(cases).verdict, "Fails");
});

Deno.test("the bound is not shown to be sharp without both extremes of noise", () => {
  assert.equal(sharpnessClaim({ ...EXACT, models: EXACT.models.slice(0, 2) }).verdict, "Fails");
});

Deno.test("one estimate on each core fails if another m beats it", () => {
  assert.equal(coresClaim([1, 0.99]).verdict, "Fails");
});

Deno.test("an m that does not match the costs loses more than half", () => {
  assert.equal(matchedCostsClaim({ ...EXACT, safest: 10 }).verdict, "Fails");
});
