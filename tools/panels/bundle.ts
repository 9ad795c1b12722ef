// Finds every chapter's panel, and bundles them all into one script for a page.
import { existsSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../../lib/check.ts";
import type { Panel } from "../../lib/view/live/panel.ts";
import { output, ROOT } from "../cli/process.ts";

const CHAPTERS = join(ROOT, "lib/chapters");
const FLAGS = [
  "--quiet",
  "--platform=browser",
  "--format=iife",
  "--minify",
  "--sourcemap=external",
];

export interface Script {
  code: string;
  /** The path of every module that went into it. */
  sources: string[];
}

function panelUrl(chapter: string): string {
  return pathToFileURL(join(CHAPTERS, chapter, "panel.ts")).href;
}

/** The default export of each lib/chapters/NAME/panel.ts. */
export async function findPanels(): Promise<Panel[]> {
  const folders = [...Deno.readDirSync(CHAPTERS)].map(({ name }) => name).sort();
  const panels = [];
  for (const folder of folders.filter((name) => existsSync(join(CHAPTERS, name, "panel.ts")))) {
    const { default: panel } = await import(panelUrl(folder));
    if (panel?.chapter !== folder) {
      throw new InputError(
        `lib/chapters/${folder}/panel.ts must export by default a panel with chapter: "${folder}".`,
      );
    }
    panels.push(panel);
  }
  return panels;
}

function importOf(names: string, url: string): string {
  return `import ${names} from ` + JSON.stringify(url) + ";";
}

/** A source map may give a source as a path or as a URL, relative to the map. */
function pathOf(source: string, map: string): string {
  const path = resolve(dirname(map), source);
  return existsSync(path) ? path : fileURLToPath(new URL(source, pathToFileURL(map)));
}

async function bundle(lines: string[]): Promise<Script> {
  const folder = Deno.realPathSync(Deno.makeTempDirSync());
  const entry = join(folder, "entry.js");
  const result = join(folder, "result.js");
  try {
    Deno.writeTextFileSync(entry, lines.join("\n"));
    const config = ["--config", join(ROOT, "deno.json")];
    await output(
      [Deno.execPath(), "bundle", ...FLAGS, ...config, "--output", result, entry],
      "The panels did not bundle. The first bundle needs the network.",
    );
    const { sources }: Script = JSON.parse(Deno.readTextFileSync(`${result}.map`));
    // A module of Node's that a browser does without is listed, but is not a file.
    const files = sources.filter((source) => !source.startsWith("deno:"));
    return {
      code: Deno.readTextFileSync(result),
      sources: files.map((source) => pathOf(source, result)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A script that calls the `start` of site.ts or lab.ts, with the panels and anything `extra`. */
export async function pageScript(page: "site" | "lab", extra: object = {}): Promise<Script> {
  const panels = await findPanels();
  const names = panels.map((_, i) => `panel${i}`);
  const worker = await bundle([
    importOf("{ serve }", import.meta.resolve("./worker.ts")),
    ...panels.map(({ chapter }, i) => importOf(names[i], panelUrl(chapter))),
    `serve([${names}]);`,
  ]);
  const argument = JSON.stringify({ worker: worker.code, panels, ...extra });
  const { code, sources } = await bundle([
    importOf("{ start }", import.meta.resolve(`./${page}.ts`)),
    `start(${argument});`,
  ]);
  return { code, sources: [...sources, ...worker.sources] };
}
