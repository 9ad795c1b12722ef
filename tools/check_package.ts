// Pack the library, and from outside the checkout sweep a new model on workers against the tarball.
import assert from "node:assert/strict";
import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { inTemporaryFolder } from "../lib/testing/folders.ts";
import { output, ROOT } from "./cli/process.ts";

const SCRIPT = `import { sweep } from "${config.name}";
import study from "./model.ts";
const options = { m: [1, 4], iterations: 5000 };
const onWorkers = await sweep(new URL("./model.ts", import.meta.url), { ...options, workers: 2, out: "results" });
console.log(JSON.stringify([onWorkers, await sweep(study, options)].map((rows) => rows.map((row) => row.ess))));
`;

await inTemporaryFolder(async (folder) => {
  const [, example] = Deno.readTextFileSync(join(ROOT, "docs/choosing-m.md")).match(
    /```ts\n(import[^]*?)```/,
  )!;
  Deno.writeTextFileSync(join(folder, "model.ts"), example.replace("./lib/mod.ts", config.name));
  Deno.writeTextFileSync(join(folder, "main.ts"), SCRIPT);
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await output(
    [Deno.execPath(), "pack", "--allow-dirty", "--output", join(folder, "library.tgz")],
    "deno pack failed.",
  );
  await output(
    ["npm", "install", "--no-audit", "--no-fund", "./library.tgz"],
    "npm could not install the tarball.",
    { cwd: folder },
  );
  const [onWorkers, onThisThread] = JSON.parse(
    await output([Deno.execPath(), "run", "-A", "main.ts"], "The script failed.", { cwd: folder }),
  );
  assert.ok(onWorkers.length === 2 && onWorkers.every((ess: number) => ess > 0));
  assert.deepEqual(onWorkers, onThisThread);
  console.log("The packed library sweeps a new model on workers.");
});
