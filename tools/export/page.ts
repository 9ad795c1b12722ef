// An exported notebook: one file in the site's style, which needs neither a script nor the network.
import { parseHTML } from "linkedom";
import { element, escapeMarkup, textElement } from "../../lib/view/escape.ts";
import { finish } from "../site/finish.ts";
import { notices } from "../site/notices.ts";
import { mathsStyles, pageCss } from "../site/styles.ts";
import type { About } from "./draft.ts";
import { dataUrl, embed } from "./images.ts";
import { sanitised } from "./sanitise.ts";

const PAPER = "Sherlock, Thiery and Lee (2017)";
const SWITCH = '<label><input type="checkbox" id="show-code" checked> Show all</label>';
const CONTENTS = '<ol class="sections"></ol>';

function entry(term: string, html: string): string {
  return `<div><dt>${term}</dt><dd>${html}</dd></div>`;
}

function warningOf(staleness: string): string {
  if (!staleness) return "";
  const words =
    `These results may not be those of the code shown: ${staleness}. To renew them, choose Run All and export again.`;
  return textElement("p", { class: "out-of-date", role: "note" }, words);
}

function frame({ name, title, isChapter, number, settings, staleness }: About): string {
  const warning = warningOf(staleness);
  const kicker = number ? `<p class="kicker">Chapter ${number}</p>` : "";
  const heading = textElement("h1", {}, title);
  const byline = element(
    "dl",
    {},
    isChapter ? entry("The paper", PAPER) : "",
    settings && entry("Computed with", escapeMarkup(settings)),
    entry("Notebook", escapeMarkup(`${name}.ipynb`)),
    entry("Code", SWITCH),
  );
  return `<html><body><main>
<div class="title">${kicker}${heading}</div>
<div class="byline">${byline}</div>
<div class="columns">
<nav class="beside" aria-label="Contents"><strong>Contents</strong>${CONTENTS}</nav>
<details class="above"><summary>Contents</summary><nav aria-label="Contents">${CONTENTS}</nav></details>
<article>${warning}</article>
</div>
</main></body></html>`;
}

/** KaTeX's styles, with their fonts and licences inside them. */
function mathsCss(): string {
  const { css, fonts, originals } = mathsStyles();
  const inlined = css.replace(
    /(?<=url\()fonts\/[^)]+/g,
    (path) => dataUrl("font/woff2", fonts[path]),
  );
  const licences = notices(originals, originals);
  return `/*\n${licences}\n*/\n${inlined}`;
}

interface Options {
  sanitise: boolean;
  /** The notebook's. */
  folder: string;
}

/** `cells` holds the HTML of each cell. */
export function exportedPage(
  about: About,
  cells: readonly string[],
  { sanitise, folder }: Options,
): string {
  const { document } = parseHTML(frame(about)) as unknown as { document: Document };
  const article = document.querySelector("article")!;
  // One at a time, so that a tag left open ends with its cell.
  for (const html of cells) article.insertAdjacentHTML("beforeend", html);
  finish(document, { pageFor: (notebook) => notebook.replace(/ipynb$/, "html"), strict: false });
  for (const image of article.querySelectorAll("img")) embed(image, folder);
  if (!document.querySelector(".sections li")) {
    document.querySelectorAll(".beside, .above").forEach((contents) => contents.remove());
  }
  // Last of all, so that no later step can make anything of what it lets through.
  const body = sanitise ? sanitised(document.body.innerHTML) : document.body.innerHTML;
  const title = textElement("title", {}, about.title);
  const maths = document.querySelector(".katex") ? mathsCss() : "";
  const styles = pageCss("export/export.css");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${title}
<link rel="icon" href="data:,">
<style>${maths}\n${styles}</style>
</head>
<body>${body}</body>
</html>
`;
}
