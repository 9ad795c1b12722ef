// Installs lab.ts, with every panel, where JupyterLab looks for extensions.
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent, writeAtomically } from "../../lib/store/files.ts";
import { ROOT } from "../cli/process.ts";
import { pageScript } from "./bundle.ts";

const NAME = "pseudo-marginal-panels";
const STYLES = ["tools/panels/panel.css", "tools/panels/lab.css"];

/** A digest of all that the extension could be made from. */
function fingerprint(): string {
  const sources = ["lib", "tools/panels"].flatMap((folder) => {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
    return names.filter((name) => /\.(ts|css)$/.test(name)).map((name) => join(folder, name));
  });
  const hash = createHash("sha256");
  for (const path of ["deno.json", ...sources.sort()]) {
    hash.update(Deno.readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Browsers keep an extension's script for good, so its name changes whenever it does. */
async function build(folder: string): Promise<void> {
  const version = fingerprint();
  const script = `panels-${version}.js`;
  const manifest = join(folder, "package.json");
  if (readIfPresent(manifest)?.includes(script)) return;
  const css = STYLES.map((path) => Deno.readTextFileSync(join(ROOT, path))).join("\n");
  const { code } = await pageScript("lab", { name: NAME, css });
  Deno.mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".js"))) {
    Deno.removeSync(join(folder, name));
  }
  writeAtomically(join(folder, script), code);
  const jupyterlab = { mimeExtension: true, _build: { load: script, mimeExtension: "./panel" } };
  writeAtomically(manifest, JSON.stringify({ name: NAME, version: "1.0.0", jupyterlab }));
}

/**
 * Put the extension in Jupyter's data folder. With `refresh`, one that is out of date is rebuilt.
 * The notebooks work without it, so a failure is only reported.
 */
export async function installPanels(dataFolder: string, refresh: boolean): Promise<void> {
  const folder = join(dataFolder, "labextensions", NAME);
  if (!refresh && existsSync(join(folder, "package.json"))) return;
  try {
    await build(folder);
  } catch (error) {
    const { message } = error as Error;
    console.error(`JupyterLab's live panels may be missing or out of date. ${message}`);
  }
}
