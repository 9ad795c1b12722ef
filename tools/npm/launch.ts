// The installed command. It runs under Node, and hands a subcommand to the Deno that npm installed.
import { spawn } from "node:child_process";
import { chmodSync, existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { resolve } from "node:path";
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

const HELP = ["--help", "-h", "help"];
const COMMANDS = { ...SUBCOMMANDS, run: "run a script of your own with the package's Deno" };

const underNpx = process.env.npm_command === "exec";
const typed = underNpx ? "npx pseudo-marginal" : "pseudo-marginal";

function fail(message: string): never {
  console.error(`Error: ${message}`);
  process.exit(1);
}

function help(): string {
  const lines = Object.entries(COMMANDS).map(([name, summary]) => {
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

/** From this platform's own package. The `deno` package, which wraps it, has an install script. */
function denoExecutable(): string {
  const { platform, arch } = process;
  const library = platform === "linux" ? "-glibc" : "";
  const file = platform === "win32" ? "deno.exe" : "deno";
  try {
    const path = createRequire(import.meta.url).resolve(
      `@deno/${platform}-${arch}${library}/${file}`,
    );
    const isExecutable = platform === "win32" || statSync(path).mode & 0o100;
    if (!isExecutable) chmodSync(path, 0o755);
    return path;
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

function run(script: string, args: string[]): void {
  // Packages come from node_modules as npm left it: nothing is fetched, and no file is added.
  const isolated = ["--no-config", "--no-lock", "--node-modules-dir=manual"];
  const words = ["run", "-A", ...isolated, "--import-map", importMap(), script, ...args];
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

function runScript([script, ...args]: string[]): void {
  const usage = `${typed} run FILE [arguments]`;
  if (!script || HELP.includes(script)) return console.log(`Usage: ${usage}`);
  if (existsSync(script)) return run(resolve(script), args);
  const given = shown(script);
  fail(`There is no file ${given}; use ${usage}.`);
}

const [subcommand = "--help", ...args] = process.argv.slice(2);
if (Object.hasOwn(SUBCOMMANDS, subcommand)) {
  run(fileURLToPath(new URL(`../${subcommand}.js`, import.meta.url)), args);
} else if (subcommand === "run") runScript(args);
else if (HELP.includes(subcommand)) console.log(help());
else if (subcommand === "--version") console.log(manifest.version);
else {
  const given = shown(subcommand);
  const known = Object.keys(COMMANDS).join(", ");
  fail(
    `There is no command ${given}; use one of ${known}. The notebooks and the site need a checkout.`,
  );
}
