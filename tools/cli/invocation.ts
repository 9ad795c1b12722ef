// How the user started this command: as a task of the checkout, or from the npm package.
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "./process.ts";

/** Set by the package's launcher, to the words that the user typed before the subcommand. */
export const LAUNCHED_AS = "PSEUDO_MARGINAL_COMMAND";

/** A command as the user would type it, such as "deno task study" or "npx pseudo-marginal study". */
export function commandName(task: string): string {
  const prefix = process.env[LAUNCHED_AS] ?? "deno task";
  return `${prefix} ${task}`;
}

/** Where the user finds a page of the manual, such as "studies.md". In the package ROOT is dist/. */
export function manualPage(name: string): string {
  return process.env[LAUNCHED_AS] ? join(ROOT, "..", "docs", name) : `docs/${name}`;
}
