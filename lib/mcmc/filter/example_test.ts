import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sweep } from "../../mod.ts";
import { inTemporaryFolder } from "../../testing/folders.ts";

const PAGE = new URL("../../../docs/filters.md", import.meta.url);
const LIBRARY = new URL("../../mod.ts", import.meta.url);

Deno.test("the manual's epidemic runs as printed, and finds the rates behind its data", () =>
  inTemporaryFolder(async (folder) => {
    const [, source] = Deno.readTextFileSync(PAGE).match(/```ts\r?\n(.*?)```/s);
    const path = join(folder, "epidemic.ts");
    Deno.writeTextFileSync(path, source.replace("./lib/mod.ts", LIBRARY.href));
    const { default: spec } = await import(pathToFileURL(path).href);
    // Given costs, the choice of m does not depend on the machine's speed.
    const rows = await sweep(spec, { m: "auto", startup: 2, perSample: 1, iterations: 3000 });
    const truth = { infection: 0.7, recovery: 0.3 };
    assert.deepEqual(rows.map(({ quantity }) => quantity), Object.keys(truth));
    for (const { quantity, mean, sd } of rows) {
      assert.ok(sd < mean / 4 && Math.abs(mean - truth[quantity]) < 3 * sd, `${mean} ± ${sd}`);
    }
  }));
