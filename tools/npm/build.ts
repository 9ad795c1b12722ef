// Write dist/, the JavaScript and types that npm installs. npm runs this when it packs the checkout
// or installs it from git. Neither Node nor Deno will run TypeScript from inside node_modules.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { reportingErrors } from "../cli/command.ts";
import { output, ROOT } from "../cli/process.ts";
import { SUBCOMMANDS } from "./subcommands.ts";

const DIST = join(ROOT, "dist");
const LAUNCHER = "tools/npm/launch";

/** `deno pack` compiles what the exports reach, so in a copy of the project the commands are exports. */
function stage(folder: string): void {
  for (const name of ["lib", "tools", "deno.lock"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const exports: Record<string, string> = { ...config.exports, "./launch": `./${LAUNCHER}.ts` };
  for (const name of Object.keys(SUBCOMMANDS)) exports[`./${name}`] = `./tools/${name}.ts`;
  const staged = { ...config, exports, publish: undefined };
  Deno.writeTextFileSync(join(folder, "deno.json"), JSON.stringify(staged));
}

async function compile(folder: string): Promise<void> {
  const pack = ["pack", "--allow-dirty", "--no-source-maps", "--output", "compiled.tgz"];
  await output([Deno.execPath(), ...pack], "The package did not compile.", { cwd: folder });
  await output(["tar", "-xzf", "compiled.tgz"], "tar could not unpack the build.", { cwd: folder });
}

/** The tarball also holds, as they were, the files that no export reaches. */
function isBuilt(path: string): boolean {
  if (!Deno.statSync(path).isDirectory) return /\.(js|d\.ts)$/.test(path);
  return [...Deno.readDirSync(path)].some(({ name }) => isBuilt(join(path, name)));
}

function publish(compiled: string): void {
  rmSync(DIST, { recursive: true, force: true });
  for (const name of ["lib", "tools"]) {
    cpSync(join(compiled, name), join(DIST, name), { recursive: true, filter: isBuilt });
  }
  const launcher = join(DIST, `${LAUNCHER}.js`);
  const script = Deno.readTextFileSync(launcher);
  Deno.writeTextFileSync(launcher, `#!/usr/bin/env node\n${script}`, { mode: 0o755 });
}

await reportingErrors(async () => {
  // Not the system's temporary folder: pnpm moves that into node_modules, where nothing compiles.
  const folder = Deno.makeTempDirSync({ dir: ROOT, prefix: "build-" });
  try {
    stage(folder);
    await compile(folder);
    publish(join(folder, "package"));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});
