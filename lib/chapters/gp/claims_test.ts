import assert from "node:assert/strict";
import { randomTrials } from "../common/finite.ts";
import { stored } from "../../study/stored.ts";
import { heatClaims } from "./claims.ts";
import { theoremClaims } from "../theorem/claims.ts";

const verdicts = (claims) => claims.map(({ verdict }) => verdict);

Deno.test("an exact verdict follows from the numbers", () => {
  const trials = randomTrials(20, 1);
  assert.deepEqual([...new Set(verdicts(theoremClaims(trials)))], ["Confirmed"]);
  trials[3].more.continuousVariance /= 100;
  assert.match(
    theoremClaims(trials).find(({ verdict }) => verdict === "Fails").states,
    /^Theorem 1/,
  );
});

Deno.test("a simulated verdict follows from the runs", () => {
  const { rows } = stored("heat"),
    inflated = rows.map((row) => {
      const factor = row.m ** 2;
      return {
        ...row,
        ess: row.ess * factor,
        ess_low: row.ess_low * factor,
        ess_high: row.ess_high * factor,
      };
    });
  assert.equal(heatClaims(rows)[0].verdict, "Reproduced");
  assert.deepEqual(verdicts(heatClaims(inflated)), ["Differs", "Differs"]);
});
