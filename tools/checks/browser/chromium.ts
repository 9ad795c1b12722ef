import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** Long enough for a machine that is busy with other work. */
const PATIENCE_MILLISECONDS = 60_000;

/** The system's Chromium, or the one that CHROMIUM names. */
export function launch(): Promise<Browser> {
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name))
  );
  const executablePath = Deno.env.get("CHROMIUM") ?? onPath.find(existsSync);
  if (!executablePath) {
    throw new Error("Chromium is not on the PATH; install it, or set CHROMIUM to its program.");
  }
  return chromium.launch({ executablePath });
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
