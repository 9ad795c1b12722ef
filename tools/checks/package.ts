// Install the package in empty folders, by each route in docs/install.md, and use it there.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { advise, guaranteedM, readResults, stream, sweep } from "../../lib/mod.ts";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { capture, output, ROOT } from "../cli/process.ts";
import study from "../npm/example/model.ts";
import { checkSeeds } from "./package_seeds.ts";

const NPM_INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];
const COMMAND = ["npx", "--no-install", "pseudo-marginal"];
const TSC = ["node", "node_modules/typescript/bin/tsc"];
const TYPESCRIPT = "typescript@5.9.3";
/** The major versions at each end of what docs/install.md claims. npm installs these too. */
const OLDEST = { node: "20", npm: "10" };
const NEWEST = { node: "24", npm: "12", pnpm: "12" };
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

type Run = (...words: string[]) => Promise<string>;
type Manager = (cwd: string, ...words: string[]) => Promise<string>;

function runWith(env: Record<string, string>): Manager {
  return (cwd, ...words) => {
    const typed = words.join(" ");
    return output(words, `"${typed}" failed in ${cwd}.`, { cwd, env });
  };
}

const run = runWith({});

/** Runs commands with these versions of Node and of package managers first on the PATH. */
async function managers(folder: string, versions: Record<string, string>): Promise<Manager> {
  const manifest = { dependencies: versions, allowScripts: { node: true, pnpm: true } };
  Deno.mkdirSync(folder);
  Deno.writeTextFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  await run(folder, ...NPM_INSTALL);
  const path = [join(folder, "node_modules/.bin"), Deno.env.get("PATH")].join(delimiter);
  const manager = runWith({ PATH: path });
  for (const [name, major] of Object.entries(versions)) {
    assert.equal((await manager(folder, name, "--version")).match(/\d+/)?.[0], major);
  }
  return manager;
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

/** `words` is the command that installs the package. */
async function install(folder: string, manager: Manager, ...words: string[]): Promise<Run> {
  Deno.mkdirSync(folder);
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const here: Run = (...typed) => manager(folder, ...typed);
  await here(...words);
  cpSync(join(ROOT, "tools/npm/example"), folder, { recursive: true });
  return here;
}

async function checkAdvice(folder: string, here: Run, command: string[] = COMMAND): Promise<void> {
  const costs = ["--startup", "30", "--per-sample", "1", "--json"];
  const draws = Array.from({ length: 200 }, stream(1).normal);
  Deno.writeTextFileSync(join(folder, "pilot.csv"), draws.join("\n"));
  const advice = JSON.parse(await here(...command, "advise", "pilot.csv", ...costs));
  assert.equal(advice.m, advise(draws, { startup: 30, perSample: 1 }).m);
}

async function checkStudies(folder: string, here: Run): Promise<void> {
  const flags = ["--m", "1,4", "--iterations", "2000"];
  await here(...COMMAND, "study", "./model.ts", ...flags, "--out", "own");
  assert.deepEqual(readResults(join(folder, "own")).map((row) => row.ess), EXPECTED_ESS);
  assert.match(await here(...COMMAND, "study", "gp", ...flags), /log_tau2/);
}

/** The types hold; Deno gives the checkout's numbers; and Node runs all but the sweep. */
async function checkLibrary(folder: string, here: Run, runner: string[]): Promise<void> {
  Deno.writeTextFileSync(join(folder, "tsconfig.json"), JSON.stringify(TSCONFIG));
  await here(...TSC);

  const printed = await here(...runner, "script.ts");
  const [portable, swept] = printed.trim().split("\n");
  assert.deepEqual(JSON.parse(portable), { m: GUARANTEED_M, hasEss: true, hasLine: true });
  assert.deepEqual(JSON.parse(swept), [EXPECTED_ESS, EXPECTED_ESS]);

  const underNode = await capture(["node", "compiled/script.js"], { cwd: folder });
  assert.equal(underNode.stdout.trim(), portable, underNode.stderr);
  assert.match(underNode.stderr, /InputError: sweep needs Deno/);
}

await inTemporaryFolder(async (parent) => {
  const repository = join(parent, "repository");
  const url = "git+" + pathToFileURL(repository).href;
  await snapshot(repository);
  const oldest = await managers(join(parent, "oldest"), OLDEST);
  const newest = await managers(join(parent, "newest"), NEWEST);

  async function byNpm(route: string, manager: Manager, ...source: string[]): Promise<void> {
    const folder = join(parent, route);
    await checkAdvice(folder, await install(folder, manager, ...NPM_INSTALL, ...source));
    console.log(`The command runs, from ${route}.`);
  }
  async function fromGit(): Promise<void> {
    await byNpm("git on the oldest npm", oldest, "--allow-git=root", url);
    await byNpm("git on the newest npm", newest, "--allow-git=root", url);
  }
  async function fromNpmPack(): Promise<void> {
    const pack = ["npm", "pack", "--silent", "--pack-destination", parent];
    const tarball = join(parent, (await newest(repository, ...pack)).trim());
    await byNpm("a tarball on the newest npm", newest, tarball);

    // The deno package works without its install script, but pnpm fails unless told to skip it.
    const forPnpm = join(parent, "pnpm");
    const add = ["pnpm", "add", "--ignore-scripts", "--prefer-offline", tarball];
    const withPnpm = await install(forPnpm, newest, ...add);
    await checkAdvice(forPnpm, withPnpm, ["pnpm", "exec", "pseudo-marginal"]);
    console.log("The command runs, from a tarball on pnpm.");

    const folder = join(parent, "from npm pack [é]");
    const here = await install(folder, oldest, ...NPM_INSTALL, tarball, TYPESCRIPT);
    await checkAdvice(folder, here);
    await checkStudies(folder, here);
    await checkSeeds(folder, here);
    await checkLibrary(folder, here, ["npx", "--no-install", "deno", "run", "-A"]);
    console.log("The command and the typed library run, from a tarball on the oldest npm.");
  }
  async function fromDenoPack(): Promise<void> {
    const tarball = join(parent, "library.tgz");
    const folder = join(parent, "from deno pack");
    await run(ROOT, Deno.execPath(), "pack", "--allow-dirty", "--output", tarball);
    // Plot's types need d3's, which only package.json can ask for.
    const here = await install(folder, run, ...NPM_INSTALL, tarball, "@types/d3@7", TYPESCRIPT);
    await checkLibrary(folder, here, [Deno.execPath(), "run", "-A"]);
    console.log("The typed library runs, from the tarball of deno pack.");
  }

  // All three must end before their folder is removed.
  const outcomes = await Promise.allSettled([fromGit(), fromNpmPack(), fromDenoPack()]);
  const failures = outcomes.filter((outcome) => outcome.status === "rejected");
  for (const { reason } of failures) console.error(reason);
  assert.equal(failures.length, 0);
});
