import { cpSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parseHTML } from "linkedom";
import { InputError, shown } from "../lib/check.ts";
import { command } from "./cli/command.ts";
import type { Usage } from "./cli/flags.ts";
import { output, ROOT } from "./cli/process.ts";
import { embed } from "./export/images.ts";
import { chapterPaths, notebookNames, notebookPaths, sortChapters } from "./jupyter/notebook.ts";
import { ensureJupyter, JUPYTER_ENV } from "./jupyter/setup.ts";
import { PYTHON } from "./jupyter/venv.ts";
import { findPanels } from "./panels/bundle.ts";
import { assets } from "./site/assets.ts";
import { finishPage } from "./site/finish.ts";
import { prepare, readChapter } from "./site/prepare.ts";

const USAGE: Usage = {
  summary: "Build the companion site in _site/, from the notebooks' stored outputs.",
  synopsis: "site [--repository URL]",
  flags: [{ name: "repository", value: "URL", help: "where readers can get the project" }],
};

const SITE = join(ROOT, "_site");
const TEMPLATE = join(ROOT, "tools/site/template");

function put(folder: string, name: string, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
  Deno.writeFileSync(join(folder, name), bytes);
}

function webAddress(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const url = URL.parse(text);
  if (url?.username || url?.password) {
    throw new InputError(
      "--repository holds a user name or a password, which would be published; remove it.",
    );
  }
  if (url && /^https?:$/.test(url.protocol)) return url.href;
  const given = shown(text);
  throw new InputError(`--repository is ${given}; use an address that starts with https://.`);
}

/** nbconvert's page for the notebook at `path`, with its formulae set and its images inside it. */
function finished(html: string, path: string): string {
  try {
    const { document } = parseHTML(finishPage(html)) as unknown as { document: Document };
    for (const image of document.querySelectorAll("article img")) embed(image, dirname(path));
    return document.toString();
  } catch (error) {
    if ((error as Error).name !== "ParseError") throw error;
    const name = basename(path);
    const { message } = error as Error;
    throw new InputError(`A formula in ${name} cannot be set; see docs/site.md. ${message}`);
  }
}

async function build(folder: string, work: string, repository?: string): Promise<void> {
  const chapters = chapterPaths().map(readChapter);
  const panels = await findPanels();
  // nbconvert takes a path as a glob, so it is given plain names in a folder of its own.
  const inputs = chapters.map((_, i) => `${i}.ipynb`);
  for (const [i, chapter] of chapters.entries()) {
    const { notebook, files } = prepare(chapter, chapters, panels, repository);
    put(work, inputs[i], JSON.stringify(notebook));
    for (const [name, content] of Object.entries(files)) put(folder, name, content);
  }
  for (const path of notebookPaths()) {
    put(folder, "notebooks/" + basename(path), Deno.readFileSync(path));
  }
  const convert = [PYTHON, "-m", "nbconvert", "--to", "html", "--template", TEMPLATE, ...inputs];
  await output(convert, "nbconvert failed.", { cwd: work, env: JUPYTER_ENV });
  for (const [i, { page, path }] of chapters.entries()) {
    put(folder, page, finished(Deno.readTextFileSync(join(work, `${i}.html`)), path));
  }
  for (const [name, content] of Object.entries(await assets())) put(folder, name, content);
}

await command(USAGE, async ({ flags, positionals }) => {
  if (positionals.length) {
    const surplus = shown(positionals[0]);
    throw new InputError(`site takes no argument; remove ${surplus}.`);
  }
  const repository = webAddress(flags.repository);
  for (const copy of sortChapters(notebookNames()).copies) {
    console.error(
      `${copy} is left out, as a copy of a chapter. To publish it, give it a number of its own.`,
    );
  }
  await ensureJupyter();
  const work = Deno.makeTempDirSync();
  const folder = join(work, "site");
  try {
    // A build that fails leaves the last good site as it was.
    await build(folder, work, repository);
    rmSync(SITE, { recursive: true, force: true });
    cpSync(folder, SITE, { recursive: true });
  } finally {
    rmSync(work, { recursive: true });
  }
  console.log("The site is in _site/. Open _site/index.html, or publish the folder as it is.");
});
