import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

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
