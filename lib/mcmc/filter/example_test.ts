import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { randomWalk, sweep } from "../../mod.ts";
import { inTemporaryFolder } from "../../testing/folders.ts";
import { completeStudy } from "../spec.ts";

const PAGE = new URL("../../../docs/filters.md", import.meta.url);
const LIBRARY = new URL("../../mod.ts", import.meta.url);

Deno.test("the manual's epidemic runs as printed, and finds the rates behind its data", () =>
  inTemporaryFolder(async (folder) => {
    const [, source] = Deno.readTextFileSync(PAGE).match(/```ts\r?\n(.*?)```/s);
    const path = join(folder, "epidemic.ts");
    Deno.writeTextFileSync(path, source.replace("./lib/mod.ts", LIBRARY.href));
    const { default: spec } = await import(pathToFileURL(path).href);
    const study = completeStudy(spec, { proposal: randomWalk([0.1, 0.1]), warmup: 500 });
    const rows = await sweep(study, { m: 50, iterations: 2000 });
    const truth = { infection: 0.7, recovery: 0.3 };
    assert.deepEqual(rows.map(({ quantity }) => quantity), Object.keys(truth));
    for (const { quantity, mean, sd } of rows) {
      assert.ok(sd < mean / 4 && Math.abs(mean - truth[quantity]) < 3 * sd, `${mean} ± ${sd}`);
    }
  }));
