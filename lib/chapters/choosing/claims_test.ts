import assert from "node:assert/strict";
import {
  coresClaim,
  findings,
  guaranteeClaim,
  matchedCostsClaim,
  sharpnessClaim,
} from "./claims.ts";
import { exactShares } from "./exact_shares.ts";

const EXACT = exactShares(20);

Deno.test("the guarantee holds, and is attained, on exact models", () => {
  assert.deepEqual(findings().claims.map(({ verdict }) => verdict), Array(4).fill("Confirmed"));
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
