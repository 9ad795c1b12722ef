import assert from "node:assert/strict";
import { averaging, NO_STARTUP, standardNormal } from "../../testing/tuning/studies.ts";
import { tune } from "../../tuning/tune.ts";
import { tuningLines } from "./tuning.ts";

async function reportOn(options, sd = 1) {
  const tuning = await tune(averaging(standardNormal, [0], { sd }), { seed: 1, ...options });
  return tuningLines(tuning).join("\n");
}

Deno.test("the report gives the reason that settled m, and says what was cut short", async () => {
  const cost = { startup: 0.03, perSample: 0.001 };
  assert.match(await reportOn({ cost }), /^m = \d+, since an iteration costs 30 ms.*within 10%/m);
  assert.match(await reportOn({ cost }, 0), /^m = 1, since the estimates do not vary/m);
  assert.match(await reportOn({ cost: NO_STARTUP }), /^m = 1, since.*no pilot was needed\.$/m);
  assert.match(
    await reportOn({ cost, seconds: 1e-9 }),
    /cut short finding the posterior, learning/,
  );
});
