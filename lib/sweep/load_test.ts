import assert from "node:assert/strict";
import { join } from "node:path";
import { inTemporaryFolder } from "../testing/folders.ts";
import { sweep } from "./sweep.ts";

const sourceWith = (centre) => `
  export default {
    name: "edited",
    model: { logPrior: (x) => -((x - ${centre}) ** 2) / 2, logWeights: (x, m) => Array(m).fill(0) },
    proposal: { draw: (x, rng) => x + rng.normal() },
    start: 0,
    quantities: { x: (x) => x },
  };`;

Deno.test("after a study's file is edited, the same process does not return its old results", () =>
  inTemporaryFolder(async (folder) => {
    const path = join(folder, "model.ts");
    const options = { m: 1, iterations: 500, workers: 1, out: join(folder, "out") };
    Deno.writeTextFileSync(path, sourceWith(0));
    await sweep(path, options);
    Deno.writeTextFileSync(path, sourceWith(3));
    // Some file systems keep times only to the second.
    const later = new Date(Date.now() + 2000);
    Deno.utimeSync(path, later, later);
    await assert.rejects(sweep(path, options), /changed/);
  }));
