import assert from "node:assert/strict";
import { join } from "node:path";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { fold, live, Plot, table } from "../../lib/notebook.ts";
import { mimeBundle } from "../../lib/view/jupyter/bundle.ts";
import { recordRun } from "../jupyter/execute.ts";
import { prepare, readChapter } from "./prepare.ts";

const PANEL = { chapter: "x", title: "A panel", controls: [] };
const ROWS = [{ m: 1 }];
const DOTS = Plot.dot(ROWS, { x: "m" }).plot();

function cellOf(view, tags = []) {
  const outputs = [{ output_type: "execute_result", data: mimeBundle(view) }];
  return { cell_type: "code", source: "", metadata: { tags }, outputs };
}

function prepared(...cells) {
  const chapter = { path: "05-x.ipynb", title: "X", notebook: { cells, metadata: {} } };
  const { notebook, files } = prepare(chapter, [chapter], [PANEL]);
  const parts = notebook.cells.map((cell) => cell.outputs?.[0].data["text/html"] ?? cell.source);
  return { html: parts.join(""), files };
}

Deno.test("figures and tables are numbered in order, wherever they are, but not lab-only ones", () => {
  const { html, files } = prepared(
    cellOf(DOTS, ["lab-only"]),
    cellOf(fold("Folded", [table(ROWS, "Numbered."), table(ROWS), DOTS])),
    cellOf(live(PANEL, [DOTS, table(ROWS)], "</script>")),
    { cell_type: "markdown", metadata: {}, source: "*Words.*\n\n| a |\n| --- |\n| 1 |" },
  );
  const numbers = html.match(/(?<=<strong>)(Figure|Table) [\d.]+/g);
  assert.deepEqual(numbers, [
    "Table 5.1.",
    "Figure 5.1.",
    "Figure 5.2.",
    "Table 5.2.",
    "Table 5.3.",
  ]);
  assert.match(html, /5\.3\.<\/strong> Words\.<\/p>\n\n\| a/);
  assert.deepEqual(Object.keys(files), ["figures/05-plot.svg", "figures/05-plot-2.svg"]);
  const { labels, data } = JSON.parse(html.match(/id="live-data">(.*?)<\/script>/)[1]);
  assert.deepEqual(labels, { figures: [{ number: "5.2", stem: "05-plot-2" }], tables: ["5.2"] });
  assert.equal(JSON.parse(data), "</script>");
});

Deno.test("an unknown panel and a second panel are refused", () => {
  assert.throws(() => prepared(cellOf(live({ chapter: "y" }, []))), /panel "y"/);
  const cell = () => cellOf(live(PANEL, []));
  assert.throws(() => prepared(cell(), cell()), /two live panels/);
});

Deno.test("a chapter edited since it ran is refused, unless it has no record of the run", () =>
  inTemporaryFolder((folder) => {
    const path = join(folder, "05-x.ipynb");
    const title = { cell_type: "markdown", metadata: {}, source: "# X" };
    const code = { cell_type: "code", metadata: {}, source: "const m = 100;" };
    const notebook = { cells: [title, code], metadata: {} };
    function published() {
      Deno.writeTextFileSync(path, JSON.stringify(notebook));
      return prepare(readChapter(path), [], []).notebook.metadata.site.settings;
    }
    assert.equal(published(), "m = 100");
    recordRun(notebook);
    title.source += " and Y";
    assert.equal(published(), "m = 100");
    code.source = "const m = 400;";
    assert.throws(published, /cell 1 \("const m = 400;"\) has changed since it was run.*Run All/);
  }));
