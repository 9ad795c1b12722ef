// The small examples of docs/models.md. tools/checks/package.ts runs its Seeds from the package.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sweep } from "../mod.ts";
import { assertWithinError } from "../testing/assert.ts";
import { inTemporaryFolder } from "../testing/folders.ts";
import { blocksIn } from "../testing/manual.ts";

const PAGE = Deno.readTextFileSync(new URL("../../docs/models.md", import.meta.url));
const LIBRARY = new URL("../", import.meta.url).href;

/** A word that only this example has, and its exact means; the first are by quadrature. */
const EXAMPLES = {
  "const counts": { rate: 4.814, sd: 0.3547 },
  "satisfies": { mu: 1.2 * 100 / 102 },
  "[theta]": { "x[0]": 1.2 / 3 },
};

Deno.test("the manual's small models run as printed, and give their posteriors with no warning", () =>
  inTemporaryFolder(async (folder) => {
    for (const [k, [word, means]] of Object.entries(EXAMPLES).entries()) {
      const source = blocksIn(PAGE, "ts").find((block) => block.includes(word));
      const path = join(folder, `model-${k}.ts`);
      Deno.writeTextFileSync(path, source.replace("./lib/", LIBRARY));
      const options = { m: "auto", startup: 1e-6, perSample: 1e-7, iterations: 10_000 };
      const { default: study } = await import(pathToFileURL(path).href);
      const rows = await sweep(study, options);
      assert.deepEqual(rows.map(({ quantity }) => quantity), Object.keys(means));
      for (const { quantity, mean, mcse, note } of rows) {
        assertWithinError(mean, means[quantity], mcse, quantity);
        assert.equal(note, "");
      }
    }
  }));
