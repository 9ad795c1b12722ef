// Seeds from a CSV to a table and a figure, with only the installed package and what its manual prints.
import assert from "node:assert/strict";
import { join } from "node:path";
import { readResults } from "../../lib/mod.ts";
import { SEEDS_REFERENCE } from "../../lib/models/real/references.ts";
import { assertWithinError } from "../../lib/testing/assert.ts";
import { blocksIn } from "../../lib/testing/manual.ts";

const PACKAGE = "@pseudo-marginal/averages";
/** With given costs, the seed fixes every number. */
const COSTS = ["--startup", "1e-5", "--per-sample", "1e-6"];

/** `here` runs a command in the folder where the package is installed. */
export async function checkSeeds(
  folder: string,
  here: (...words: string[]) => Promise<string>,
): Promise<void> {
  const page = Deno.readTextFileSync(join(folder, "node_modules", PACKAGE, "docs/models.md"));
  function block(language: string, word: string): string {
    const code = blocksIn(page, language).find((text) => text.includes(word))!;
    return code.replace("./lib/mod.ts", PACKAGE).replace(
      "./lib/notebook.ts",
      PACKAGE + "/notebook",
    );
  }
  Deno.writeTextFileSync(join(folder, "seeds.csv"), block("csv", "r,n"));
  Deno.writeTextFileSync(join(folder, "seeds.ts"), block("ts", "readCsv"));
  Deno.writeTextFileSync(join(folder, "figure.ts"), block("ts", "seeds.svg"));

  const command = block("sh", "seeds.ts").replace("deno task", "npx --no-install pseudo-marginal");
  assert.match(await here(...command.trim().split(" "), ...COSTS), /sigma +0\.2[789]/);
  await here("npx", "--no-install", "deno", "run", "-A", "figure.ts");

  assert.match(Deno.readTextFileSync(join(folder, "seeds.svg")), /^<svg[^]*a12/);
  assert.match(Deno.readTextFileSync(join(folder, "seeds-run/posterior.csv")), /sigma/);
  for (const { quantity, mean, mcse } of readResults(join(folder, "seeds-run"))) {
    const reference = SEEDS_REFERENCE.moments[quantity];
    if (reference) assertWithinError(mean, reference.mean, mcse, quantity);
  }
}
