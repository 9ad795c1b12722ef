// Install the package in empty folders, by each route in docs/install.md, and use it there.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { advise, guaranteedM, readResults, sweep } from "../../lib/mod.ts";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { capture, output, ROOT } from "../cli/process.ts";
import study from "../npm/example/model.ts";

const NPM_INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];
const COMMAND = ["npx", "--no-install", "pseudo-marginal"];
const TSC = ["node", "node_modules/typescript/bin/tsc"];
const TYPESCRIPT = "typescript@5.9.3";
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "nodenext",
    rewriteRelativeImportExtensions: true,
    outDir: "compiled",
  },
  files: ["script.ts"],
};

const GUARANTEED_M = guaranteedM({ startup: 30, perSample: 1 }).m;
const EXPECTED_ROWS = await sweep(study, { m: [1, 4], iterations: 2000 });
const EXPECTED_ESS = EXPECTED_ROWS.map((row) => row.ess);

function run(cwd: string, ...words: string[]): Promise<string> {
  const typed = words.join(" ");
  return output(words, `"${typed}" failed in ${cwd}.`, { cwd });
}

/** A repository of the files as they are now, committed or not. Packing it leaves the checkout alone. */
async function snapshot(folder: string): Promise<void> {
  const listed = await run(
    ROOT,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const path of listed.split("\0")) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  const author = ["-c", "user.name=check", "-c", "user.email=", "-c", "commit.gpgsign=false"];
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", "--all");
  await run(folder, "git", ...author, "commit", "--quiet", "--no-verify", "--message", "Snapshot");
}

async function install(folder: string, ...sources: string[]): Promise<void> {
  Deno.mkdirSync(folder);
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await run(folder, ...NPM_INSTALL, ...sources, TYPESCRIPT);
  cpSync(join(ROOT, "tools/npm/example"), folder, { recursive: true });
}

async function checkCommands(folder: string): Promise<void> {
  const costs = ["--startup", "30", "--per-sample", "1", "--json"];
  const draws = Array.from({ length: 200 }, (_, i) => Math.sin(i));
  Deno.writeTextFileSync(join(folder, "pilot.csv"), draws.join("\n"));
  const advice = JSON.parse(await run(folder, ...COMMAND, "advise", "pilot.csv", ...costs));
  assert.equal(advice.m, advise(draws, { startup: 30, perSample: 1 }).m);

  const flags = ["--m", "1,4", "--iterations", "2000"];
  await run(folder, ...COMMAND, "study", "./model.ts", ...flags, "--out", "own");
  assert.deepEqual(readResults(join(folder, "own")).map((row) => row.ess), EXPECTED_ESS);
  assert.match(await run(folder, ...COMMAND, "study", "gp", ...flags), /log_tau2/);
}

/** The types hold; Deno gives the checkout's numbers; and Node runs all but the sweep. */
async function checkLibrary(folder: string, deno: string[]): Promise<void> {
  Deno.writeTextFileSync(join(folder, "tsconfig.json"), JSON.stringify(TSCONFIG));
  await run(folder, ...TSC);

  const printed = await run(folder, ...deno, "run", "-A", "script.ts");
  const [portable, swept] = printed.trim().split("\n");
  assert.deepEqual(JSON.parse(portable), { m: GUARANTEED_M, hasEss: true, hasLine: true });
  assert.deepEqual(JSON.parse(swept), [EXPECTED_ESS, EXPECTED_ESS]);

  const underNode = await capture(["node", "compiled/script.js"], { cwd: folder });
  assert.equal(underNode.stdout.trim(), portable, underNode.stderr);
  assert.match(underNode.stderr, /InputError: sweep needs Deno/);
}

async function checkWithCommand(folder: string, source: string): Promise<void> {
  await install(folder, source);
  await checkCommands(folder);
  await checkLibrary(folder, ["npx", "--no-install", "deno"]);
}

await inTemporaryFolder(async (parent) => {
  const repository = join(parent, "repository");
  await snapshot(repository);

  async function fromGit(): Promise<void> {
    await checkWithCommand(join(parent, "from git"), "git+" + pathToFileURL(repository).href);
    console.log("From a git URL, npm installs the command and the typed library.");
  }
  async function fromNpmPack(): Promise<void> {
    const printed = await run(repository, "npm", "pack", "--silent", "--pack-destination", parent);
    await checkWithCommand(join(parent, "from npm pack [é]"), join(parent, printed.trim()));
    console.log("From the tarball of npm pack, npm installs the command and the typed library.");
  }
  async function fromDenoPack(): Promise<void> {
    const tarball = join(parent, "library.tgz");
    const folder = join(parent, "from deno pack");
    await run(ROOT, Deno.execPath(), "pack", "--allow-dirty", "--output", tarball);
    // Plot's types need d3's, which only package.json can ask for.
    await install(folder, tarball, "@types/d3@7");
    await checkLibrary(folder, [Deno.execPath()]);
    console.log("From the tarball of deno pack, npm installs the typed library.");
  }

  // All three must end before their folder is removed.
  const outcomes = await Promise.allSettled([fromGit(), fromNpmPack(), fromDenoPack()]);
  const failures = outcomes.filter((outcome) => outcome.status === "rejected");
  for (const { reason } of failures) console.error(reason);
  assert.equal(failures.length, 0);
});
