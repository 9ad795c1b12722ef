// The installed command. It runs under Node, and hands a subcommand to the Deno that npm installed.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { shown } from "../../lib/check.ts";
import { LAUNCHED_AS } from "../cli/invocation.ts";
import { SUBCOMMANDS } from "./subcommands.ts";

interface Manifest {
  name: string;
  version: string;
  exports: Record<string, { default: string }>;
}

/** This file runs as dist/tools/npm/launch.js. */
const PACKAGE = new URL("../../../", import.meta.url);
const manifest: Manifest = JSON.parse(readFileSync(new URL("package.json", PACKAGE), "utf8"));

const underNpx = process.env.npm_command === "exec";
const typed = underNpx ? "npx pseudo-marginal" : "pseudo-marginal";

function fail(message: string): never {
  console.error(`Error: ${message}`);
  process.exit(1);
}

function help(): string {
  const lines = Object.entries(SUBCOMMANDS).map(([name, summary]) => {
    const column = name.padEnd(9);
    return `  ${column}${summary}`;
  });
  return [
    "How many unbiased estimates should a pseudo-marginal sampler average?",
    `Usage: ${typed} COMMAND [flags]`,
    lines.join("\n"),
    `${typed} COMMAND --help lists a command's flags.`,
  ].join("\n\n");
}

/**
 * The executable itself. The deno package's own wrapper would not pass signals on. This call also
 * does the work of that package's install script, which npm may not have been allowed to run.
 */
function denoExecutable(): string {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    fail(
      `The Deno that comes with this package is missing (${reason}). Install the package again, without --omit=optional; Deno needs a 64-bit macOS, Windows or glibc Linux.`,
    );
  }
}

/** Lets a model import this package by name from any folder, and always get this very copy. */
function importMap(): string {
  const imports: Record<string, string> = {};
  for (const [path, target] of Object.entries(manifest.exports)) {
    const specifier = manifest.name + path.slice(1);
    imports[specifier] = new URL(target.default, PACKAGE).href;
  }
  const encoded = encodeURIComponent(JSON.stringify({ imports }));
  return `data:application/json,${encoded}`;
}

function run(subcommand: string, args: string[]): void {
  const tool = fileURLToPath(new URL(`../${subcommand}.js`, import.meta.url));
  // Packages come from node_modules as npm left it: nothing is fetched, and no file is added.
  const isolated = ["--no-config", "--no-lock", "--node-modules-dir=manual"];
  const words = ["run", "-A", ...isolated, "--import-map", importMap(), tool, ...args];
  const child = spawn(denoExecutable(), words, {
    stdio: "inherit",
    env: { ...process.env, [LAUNCHED_AS]: typed, DENO_NO_UPDATE_CHECK: "1", INIT_CWD: undefined },
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      // Windows gives Ctrl-C to both processes, and there `kill` would leave no time to save.
      if (process.platform !== "win32") child.kill(signal);
    });
  }
  child.on("error", (error) => fail(`Deno did not start: ${error.message}`));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal!]));
}

const [subcommand = "--help", ...args] = process.argv.slice(2);
if (Object.hasOwn(SUBCOMMANDS, subcommand)) run(subcommand, args);
else if (["--help", "-h", "help"].includes(subcommand)) console.log(help());
else if (subcommand === "--version") console.log(manifest.version);
else {
  const given = shown(subcommand);
  const known = Object.keys(SUBCOMMANDS).join(" or ");
  fail(`There is no command ${given}; use ${known}. The notebooks and the site need a checkout.`);
}
