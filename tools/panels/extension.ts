// Installs our two extensions where JupyterLab looks for them: the live panels, and Run All.
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent, writeAtomically } from "../../lib/store/files.ts";
import { output, ROOT } from "../cli/process.ts";
import { pageScript } from "./bundle.ts";

interface Extension {
  name: string;
  /** The folders that it is made from. */
  sources: string[];
  bundle(): Promise<string>;
  /** What JupyterLab reads in its package.json, given the name of its script. */
  description(script: string): object;
}

const STYLES = ["tools/panels/panel.css", "tools/panels/lab.css"];

const PANELS: Extension = {
  name: "pseudo-marginal-panels",
  sources: ["lib", "tools/panels"],
  async bundle() {
    const css = STYLES.map((path) => Deno.readTextFileSync(join(ROOT, path))).join("\n");
    const { code } = await pageScript("lab", { name: this.name, css });
    return code;
  },
  description: (load) => ({ mimeExtension: true, _build: { load, mimeExtension: "./panel" } }),
};

const RUN_ALL: Extension = {
  name: "pseudo-marginal-run-all",
  sources: ["tools/lab", "tools/jupyter"],
  bundle() {
    const flags = ["--quiet", "--platform=browser", "--format=iife", "--minify"];
    return output(
      [Deno.execPath(), "bundle", ...flags, "tools/lab/plugin.ts"],
      "JupyterLab's Run All did not bundle. The first bundle needs the network.",
    );
  },
  description: (load) => ({
    extension: true,
    disabledExtensions: ["@jupyterlab/notebook-extension:cell-executor"],
    _build: { load, extension: "./extension" },
  }),
};

/** A digest of all that an extension could be made from. */
function fingerprint({ sources }: Extension): string {
  const paths = sources.flatMap((folder) => {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
    return names.filter((name) => /\.(ts|css)$/.test(name)).map((name) => join(folder, name));
  });
  const hash = createHash("sha256");
  for (const path of ["deno.json", ...paths.sort()]) {
    hash.update(Deno.readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex").slice(0, 16);
}

async function install(extension: Extension, dataFolder: string, refresh: boolean): Promise<void> {
  const folder = join(dataFolder, "labextensions", extension.name);
  const manifest = join(folder, "package.json");
  if (!refresh && existsSync(manifest)) return;
  // Browsers keep an extension's script for good, so its name changes whenever it does.
  const script = fingerprint(extension) + ".js";
  if (readIfPresent(manifest)?.includes(script)) return;
  const code = await extension.bundle();
  Deno.mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".js"))) {
    if (name !== script) Deno.removeSync(join(folder, name));
  }
  writeAtomically(join(folder, script), code);
  const jupyterlab = extension.description(script);
  writeAtomically(manifest, JSON.stringify({ name: extension.name, version: "1.0.0", jupyterlab }));
}

/**
 * Put the extensions in Jupyter's data folder. With `refresh`, one that is out of date is rebuilt.
 * The notebooks work without the panels, so their failure is only reported.
 */
export async function installExtensions(dataFolder: string, refresh: boolean): Promise<void> {
  await install(RUN_ALL, dataFolder, refresh);
  try {
    await install(PANELS, dataFolder, refresh);
  } catch (error) {
    const { message } = error as Error;
    console.error(`JupyterLab's live panels may be missing or out of date. ${message}`);
  }
}
