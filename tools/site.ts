import { cpSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { InputError, shown } from "../lib/check.ts";
import { command } from "./cli/command.ts";
import type { Usage } from "./cli/flags.ts";
import { output, ROOT } from "./cli/process.ts";
import { chapterPaths } from "./jupyter/notebook.ts";
import { ensureJupyter, JUPYTER_ENV } from "./jupyter/setup.ts";
import { PYTHON } from "./jupyter/venv.ts";
import { finishPage } from "./site/finish.ts";
import { prepare, readChapter } from "./site/prepare.ts";
import { liveScript } from "./site/scripts.ts";

const USAGE: Usage = {
  summary: "Build the companion site in _site/, from the notebooks' stored outputs.",
  synopsis: "site",
};

const SITE = join(ROOT, "_site"), TEMPLATE = join(ROOT, "tools/site/template");

function put(folder: string, name: string, content: string | Uint8Array): void {
  Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
  Deno.writeFileSync(
    join(folder, name),
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  );
}

function putStyles(folder: string): void {
  const katex = dirname(createRequire(import.meta.url).resolve("katex"));
  // Every current browser reads WOFF2, so the older formats are left out.
  const css = Deno.readTextFileSync(join(katex, "katex.min.css")).replace(
    /,url\([^)]+\) format\("(woff|truetype)"\)/g,
    "",
  );
  put(folder, "assets/katex.css", css);
  put(folder, "assets/katex-licence.txt", Deno.readFileSync(join(katex, "../LICENSE")));
  for (const [, font] of css.matchAll(/url\((fonts\/[^)]+)\)/g)) {
    put(folder, `assets/${font}`, Deno.readFileSync(join(katex, font)));
  }
  put(
    folder,
    "assets/site.css",
    ["page", "results", "panel"].map((name) => Deno.readTextFileSync(join(TEMPLATE, `${name}.css`)))
      .join("\n"),
  );
}

async function build(folder: string, work: string): Promise<void> {
  const chapters = chapterPaths().map(readChapter);
  for (const chapter of chapters) {
    const { notebook, files } = prepare(chapter, chapters);
    put(work, basename(chapter.path), JSON.stringify(notebook));
    put(folder, `notebooks/${basename(chapter.path)}`, Deno.readFileSync(chapter.path));
    for (const [name, content] of Object.entries(files)) put(folder, name, content);
  }
  const convert = [
    PYTHON,
    "-m",
    "nbconvert",
    "--to",
    "html",
    "--template",
    TEMPLATE,
    ...chapters.map(({ path }) => basename(path)),
  ];
  await output(convert, "nbconvert failed.", { cwd: work, env: JUPYTER_ENV });
  for (const { path, page } of chapters) {
    put(
      folder,
      page,
      finishPage(Deno.readTextFileSync(join(work, `${basename(path, ".ipynb")}.html`))),
    );
  }
  put(folder, "assets/live.js", await liveScript());
  put(folder, ".nojekyll", "");
  putStyles(folder);
}

await command(USAGE, async ({ positionals }) => {
  if (positionals.length) {
    throw new InputError(`site takes no argument; remove ${shown(positionals[0])}.`);
  }
  await ensureJupyter();
  const work = Deno.makeTempDirSync(), folder = join(work, "site");
  try {
    // A build that fails leaves the last good site as it was.
    await build(folder, work);
    rmSync(SITE, { recursive: true, force: true });
    cpSync(folder, SITE, { recursive: true });
  } finally {
    rmSync(work, { recursive: true });
  }
  console.log("The site is in _site/. Open _site/index.html, or publish the folder as it is.");
});
