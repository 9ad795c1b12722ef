import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { blocksIn } from "../../lib/testing/manual.ts";
import { output, ROOT } from "../cli/process.ts";
import { joined, readNotebook } from "../jupyter/notebook.ts";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const read = (page) => Deno.readTextFileSync(join(ROOT, page));

function headingsIn(markdown) {
  const prose = markdown.replace(/^```[^]*?^```/gm, "");
  return [...prose.matchAll(/^#+ (.+?)\r?$/gm)].map(([, words]) => words.replaceAll(" ", "-"));
}

/** The ids that JupyterLab gives to a notebook's headings, or GitHub to a page's. */
function anchorsOf(path) {
  if (path.endsWith(".ipynb")) {
    const cells = readNotebook(path).cells.filter((cell) => cell.cell_type === "markdown");
    return cells.flatMap(({ source }) => headingsIn(joined(source)));
  }
  const headings = headingsIn(Deno.readTextFileSync(path));
  return headings.map((words) => words.toLowerCase().replace(/[^\p{L}\d_-]/gu, ""));
}

function brokenLinks(page, markdown) {
  const links = [...markdown.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
}

Deno.test("every link of the manual leads to a file and a heading", () => {
  const broken = PAGES.flatMap((page) => {
    const prose = read(page).replace(/`[^`\n]*\]\([^`\n]*`/g, "");
    return brokenLinks(page, prose).map((link) => `${page}: ${link}`);
  });
  assert.deepEqual(broken, []);
  const slips = "[a](nowhere.md) [b](#no-such-heading) [c](#manual)";
  assert.deepEqual(brokenLinks("README.md", slips), ["nowhere.md", "#no-such-heading"]);
});

Deno.test("the README lists every page of the manual", () => {
  assert.deepEqual(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`)), []);
});

/** What a block of the manual prints, with more code after it. */
async function printedBy(block, more) {
  const library = JSON.stringify(pathToFileURL(join(ROOT, "lib/mod.ts")).href);
  let printed;
  await inTemporaryFolder(async (folder) => {
    const path = join(folder, "example.ts");
    Deno.writeTextFileSync(path, (block + more).replaceAll('"./lib/mod.ts"', library));
    const config = join(ROOT, "deno.json");
    printed = await output(
      [Deno.execPath(), "run", "-A", "--config", config, path],
      "The example failed.",
    );
  });
  return printed;
}

Deno.test("the library's chain by hand finds the exact mean, 0.4", async () => {
  const [chain] = blocksIn(read("docs/library.md"), "ts");
  const printed = await printedBy(chain, "console.log(draws.reduce((a, b) => a + b) / 1e4);");
  const [ess, mean] = printed.match(/\d+\.\d+/g).map(Number);
  assert.ok(Math.abs(mean - 0.4) < 4 * Math.sqrt(2 / 3 / ess), printed);
});

Deno.test("the README's model has the posterior mean that quadrature gives", async () => {
  const [model] = blocksIn(read("README.md"), "ts");
  const run = `import { sweep } from "./lib/mod.ts";
    const [mu] = await sweep(study, { m: 30, iterations: 5000 });
    console.log(JSON.stringify([mu.mean, mu.mcse]));`;
  const printed = await printedBy(model.replace("export default", "const study ="), run);
  const [mean, mcse] = JSON.parse(printed);
  assert.ok(Math.abs(mean - exactMeanOfMu()) < 4 * mcse, printed);
});

function exactMeanOfMu() {
  const grid = (from, step, count) => Array.from({ length: count }, (_, i) => from + i * step);
  const sum = (values) => values.reduce((a, b) => a + b);
  const likelihood = (y, mu, sigma) =>
    sum(
      grid(-6, 0.1, 121).map((z) => {
        const effect = mu + sigma * z;
        return Math.exp(y * effect - Math.exp(effect) - z * z / 2);
      }),
    );
  const mus = grid(-2, 0.1, 70);
  const masses = mus.map((mu) =>
    sum(
      grid(0.05, 0.1, 35).map((sigma) => {
        const prior = Math.exp(-mu * mu / 200 - sigma * sigma / 2);
        return [4, 11, 3, 0, 7, 19, 5, 2].reduce((all, y) => all * likelihood(y, mu, sigma), prior);
      }),
    )
  );
  return sum(mus.map((mu, i) => mu * masses[i])) / sum(masses);
}
