import assert from "node:assert/strict";
import { basename } from "node:path";
import {
  codeCells,
  faultsIn,
  figureNamer,
  figurePrefix,
  hasTag,
  joined,
  notebookPaths,
  readNotebook,
  recordedCells,
  sortChapters,
} from "./notebook.ts";
import { staleness } from "./record.ts";

const ALLOWED_IMPORT = /^\.\.\/lib\/(mod|notebook|chapters\/\w+\/mod)\.ts$/;
const LONGEST_CELL = 25;

/** What a reader should never meet in a notebook's code. */
function plumbingIn(code) {
  const modules = [...code.matchAll(/\b(?:from|import)[\s(]+"([^"]+)"/g)].map(([, path]) => path);
  const statements = code.replace(/^import [^;]*;/gm, "").replace(/"[^"\n]*"|`[^`]*`|\/\/.*/g, "");
  return [
    ...modules.filter((path) => !ALLOWED_IMPORT.test(path)),
    ...modules.length > 3 ? ["more than three imports"] : [],
    ...statements.match(/\bas \S+/g) ?? [],
  ];
}

Deno.test("a lost output and an error are both noticed", () => {
  const shown = { output_type: "display_data" };
  const bar = { ...shown, metadata: { progress: true } };
  const source = "await show(a);\n{\n  await show(b);\n}";
  const faults = (outputs) => faultsIn({ cells: [{ cell_type: "code", source, outputs }] });
  assert.equal(faults([shown, shown]), "");
  assert.match(faults([bar, shown]), /1 of its 2 outputs/);
  assert.match(faults([{ output_type: "error", ename: "E", evalue: "why" }]), /E: why/);
});

Deno.test("figures that share a name get files of their own", () => {
  const figures = [{ name: "a b" }, {}, { name: "a b" }, {}];
  const stems = figures.map(figureNamer("05-x.ipynb"));
  assert.deepEqual(stems, ["05-a-b", "05-plot", "05-a-b-2", "05-plot-2"]);
});

Deno.test("the appendix comes last, copies are set apart, and no two chapters share figures", () => {
  const chapters = ["00-overview", "00a-primer", "01-theorem", "08-real-data", "08-appendix"];
  const copies = ["01-theorem (2)", "01-theorem - Copy", "01-theorem copy", "01-theorem-Copy1"];
  const files = (stems) => stems.map((stem) => stem + ".ipynb");
  const sorted = sortChapters(files([...copies, "mine", ...chapters]).reverse());
  assert.deepEqual(sorted, { chapters: files(chapters), copies: files(copies) });
  assert.deepEqual(sorted.chapters.map(figurePrefix), ["00-", "00a-", "01-", "08-real-", "A-"]);
});

Deno.test("a cast, a fourth import and an import of the library's insides are noticed", () => {
  const line = 'import * as gp from "../lib/chapters/gp/mod.ts";\n';
  assert.deepEqual(plumbingIn(line + 'text("as good as"); // as it is'), []);
  assert.deepEqual(plumbingIn("const a = b as Options;"), ["as Options;"]);
  assert.deepEqual(plumbingIn(line.repeat(4)), ["more than three imports"]);
  assert.deepEqual(plumbingIn('await import("../lib/check.ts");'), ["../lib/check.ts"]);
});

for (const path of notebookPaths()) {
  const name = basename(path);
  Deno.test(`${name} is stored whole, with short cells, no plumbing and no script`, () => {
    const notebook = readNotebook(path);
    const sources = codeCells(notebook).map(({ source }) => joined(source));
    assert.equal(faultsIn(notebook), "");
    assert.equal(staleness(recordedCells(notebook)), "");
    assert.deepEqual(plumbingIn(sources.join("\n")), []);
    assert.deepEqual(sources.filter((source) => source.split("\n").length > LONGEST_CELL), []);
    assert.doesNotMatch(JSON.stringify(notebook), /<script|javascript/i);
    if (!/^0[1-9]/.test(name) || name.includes("appendix")) return;
    const parameters = codeCells(notebook).find((cell) => hasTag(cell, "parameters"));
    assert.match(joined(parameters.source), /^const m = \d+;/m);
  });
}
