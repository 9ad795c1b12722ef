import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** Long enough for a machine that is busy with other work. */
const PATIENCE_MILLISECONDS = 60_000;

/** The program that an environment variable names, or else the first of these on the PATH. */
export function findProgram(variable: string, names: string[]): string {
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name))
  );
  const path = Deno.env.get(variable) ?? onPath.find(existsSync);
  if (path) return path;
  throw new Error(`${names[0]} is not on the PATH; install it, or set ${variable} to its program.`);
}

export function launch(): Promise<Browser> {
  return chromium.launch({ executablePath: findProgram("CHROMIUM", NAMES) });
}

/** A list that gathers a page's complaints, and its requests for anything outside `base`. */
export function watchForFaults(page: Page, base: string): string[] {
  const faults: string[] = [];
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("requestfailed", (request) => faults.push("failed: " + request.url()));
  page.on("request", (request) => {
    const url = request.url();
    if (!url.startsWith(base) && !/^(blob|data):/.test(url)) faults.push(`outside: ${url}`);
  });
  return faults;
}
