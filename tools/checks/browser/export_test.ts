import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { output } from "../../cli/process.ts";
import { readNotebook } from "../../jupyter/notebook.ts";
import { PYTHON } from "../../jupyter/venv.ts";
import { censusOf, censusWanted, offline } from "./export.ts";
import { inLab } from "./lab.ts";

const CHAPTER = "notebooks/01-theorem.ipynb";
const OWN = "notebooks/my notes é.ipynb";
const PROSE = String.raw`It costs \$5 or \$6, and $\sigma^2$ is in [chapter 1](01-theorem.ipynb).

\begin{align} a &= b \label{first} \end{align}

| m | ESS |
| --- | --- |
| 1 | $n/\tau$ |

![A file](my%20dot.svg)
`;
const ANSWER = String.raw`<details><summary>Answer</summary>

It is $a_1 < b_1$, since

$$\frac{a_1}{b_1} < 1.$$

</details>`;
const DOT = '<svg xmlns="http://www.w3.org/2000/svg"><circle r="9"/></svg>';
const PLOT = `import { Plot, plot } from "../lib/notebook.ts";
plot({ clip: true, color: { legend: true }, marks: [Plot.dot([1, 2], { x: (m) => m, fill: (m) => m })] })`;

/** Each of these leaves its name in the page's title, if it runs. */
const mark = (name) => `void(document.title+='-${name}')`;
const active = (name) =>
  `<script>${mark(name)}</script><img src="data:," onerror="${mark(name + "Handler")}">
<a class="trap" href="javascript:${mark(name + "Link")}">A link</a>`;

function ownCells() {
  const markdown = (source) => ({ cell_type: "markdown", metadata: {}, source });
  const outputs = [
    { "text/html": active("output") },
    { "application/javascript": mark("code") },
  ].map((data) => ({ output_type: "display_data", metadata: {}, data }));
  const code = { cell_type: "code", metadata: {}, source: "", execution_count: 1, outputs };
  return [markdown(PROSE), markdown(ANSWER), markdown(active("cell")), code];
}

async function whatRan(page) {
  for (const link of await page.locator(".trap").all()) await link.click();
  await page.waitForTimeout(200);
  const names = (await page.title()).split("-").slice(1);
  return [...new Set(names)].sort();
}

async function checkExports(t, lab) {
  const browser = lab.page.context().browser();
  const saved = (name) => join(lab.folder, `${name}.html`);

  async function checkWhole(page, notebook) {
    const wanted = censusWanted(readNotebook(join(lab.folder, notebook)));
    assert.ok(wanted.figures > 0 && wanted.tables > 0 && wanted.formulae > 0);
    assert.deepEqual(await censusOf(page), wanted);
    const fonts = await page.evaluate(() => document.fonts.load("italic 1em KaTeX_Math"));
    assert.equal(fonts.length, 1);
  }

  lab.write(OWN, ownCells());
  Deno.writeTextFileSync(join(lab.folder, "notebooks/my dot.svg"), DOT);
  await lab.start(CHAPTER);
  await t.step("a chapter is whole with the dialog's own answer, and in print", async () => {
    await lab.exportHtml(saved("01-theorem"));
    await offline(browser, saved("01-theorem"), async (page) => {
      await checkWhole(page, CHAPTER);
      assert.equal(await page.locator("script, [href*='.ipynb']").count(), 0);
      await page.emulateMedia({ media: "print" });
      await checkWhole(page, CHAPTER);
    });
  });

  await lab.open(OWN);
  await t.step("JupyterLab folds an answer, and sets its maths", async () => {
    const formula = lab.locator("details mjx-container").last();
    await formula.waitFor({ state: "attached" });
    assert.ok(!await formula.isVisible());
    await lab.locator("summary").click();
    await formula.waitFor();
    assert.equal(await lab.locator("details mjx-container").count(), 2);
  });
  await lab.attempt(PLOT);
  await t.step("a reader's notebook is whole when sanitised, and nothing in it runs", async () => {
    await lab.exportHtml(saved("sanitised"), true);
    await offline(browser, saved("sanitised"), async (page) => {
      await checkWhole(page, OWN);
      assert.equal(await page.locator("article details .katex").count(), 2);
      assert.deepEqual(await whatRan(page), []);
      assert.equal(await page.locator("script, [onerror], .trap[href]").count(), 0);
      await page.getByRole("link", { name: "chapter 1" }).click();
      await page.waitForURL(/01-theorem\.html$/);
    });
  });
  await t.step("unsanitised, it is whole and all of it runs", async () => {
    await lab.exportHtml(saved("unsanitised"), false);
    await offline(browser, saved("unsanitised"), async (page) => {
      await checkWhole(page, OWN);
      const all = "cell cellHandler cellLink code output outputHandler outputLink";
      assert.deepEqual(await whatRan(page), all.split(" "));
    });
  });
  await t.step("the plain command of .venv gives the same page", async () => {
    const jupyter = join(dirname(PYTHON), "jupyter");
    const words = [jupyter, "nbconvert", "--to", "html", "--stdout", OWN];
    const page = await output(words, "nbconvert failed.", { cwd: lab.folder });
    assert.ok(page === Deno.readTextFileSync(saved("unsanitised")));
  });
}

Deno.test(
  { name: "export from JupyterLab's menu", sanitizeOps: false, sanitizeResources: false },
  (t) => inLab((lab) => checkExports(t, lab)),
);
