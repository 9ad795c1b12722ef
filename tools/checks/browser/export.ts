// Reads an exported page with the network off, and says what its notebook should put there.
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { withContents } from "../../../lib/view/groups.ts";
import { codeCells, figuresIn, joined, type Notebook, viewIn } from "../../jupyter/notebook.ts";
import { visit } from "./site.ts";

export interface Census {
  figures: number;
  tables: number;
  formulae: number;
  /** Any tags or TeX that a reader would see as such. */
  raw: string[];
}

/** With its folds open. It fails if the page complains, or asks for anything that is not there. */
export function offline(
  browser: Browser,
  path: string,
  work: (page: Page) => Promise<void>,
): Promise<void> {
  const options = { offline: true, viewport: { width: 1280, height: 900 } };
  return visit(browser, pathToFileURL(path).href, options, async (page) => {
    await page.$$eval("details", (all) => all.forEach((each) => each.setAttribute("open", "")));
    await work(page);
  });
}

export async function censusOf(page: Page): Promise<Census> {
  const count = (selector: string): Promise<number> =>
    page.locator(selector).filter({ visible: true }).count();
  const words = await page.$eval("body", (body) => {
    const copy = body.cloneNode(true) as HTMLElement;
    copy.querySelectorAll(".katex, pre, code, script, style").forEach((each) => each.remove());
    return copy.textContent!;
  });
  return {
    figures: await count("article .picture > div > svg:has(text)"),
    tables: await count("article table"),
    formulae: await count("article .katex, h1 .katex, .subtitle .katex"),
    raw: words.match(/<\/?[a-z]\w*[ >]|\$(?!\d).{0,20}|\\[a-z]+/g) ?? [],
  };
}

export function censusWanted(notebook: Notebook): Census {
  const outputs = codeCells(notebook).flatMap((cell) => cell.outputs ?? []);
  const views = outputs.flatMap((output) => viewIn(output) ?? []).flatMap(withContents);
  const markdown = notebook.cells.filter((cell) => cell.cell_type === "markdown")
    .map(({ source }) => joined(source).replace(/```[^]*?```|`.*?`|\\\$/g, "")).join("\n");
  const written = (pattern: RegExp): number => markdown.match(pattern)?.length ?? 0;
  return {
    figures: figuresIn(notebook).length,
    tables: views.filter(({ type }) => type === "table").length + written(/^\| *:?-+:? *\|/gm),
    formulae: written(/\$\$[^$]+\$\$|\$[^$]+\$|\\begin\{(\w+)\}[^]*?\\end\{\1\}/g),
    raw: [],
  };
}
