import assert from "node:assert/strict";
import { bibliography, references } from "./references.ts";

const NOTEBOOKS = new URL("../../../notebooks/", import.meta.url);

function sourceOf(name) {
  const { cells } = JSON.parse(Deno.readTextFileSync(new URL(name, NOTEBOOKS)));
  return cells.map(({ source }) => [source].flat().join("")).join("\n");
}

function found(source, pattern) {
  return new Set([...source.matchAll(pattern)].map(([, words]) => words));
}

Deno.test("each notebook lists the works that it cites, and the bibliography has them", () => {
  const names = [...Deno.readDirSync(NOTEBOOKS)].map(({ name }) => name);
  let citations = 0;
  for (const name of names.filter((each) => each.endsWith(".ipynb"))) {
    const source = sourceOf(name);
    const cited = found(source, /\[([^[\]]+)\]\(#References\)/g);
    if (cited.size === 0) continue;
    citations += cited.size;
    const [, list = ""] = source.split(/^## References$/m);
    if (!list.includes("bibliography()")) assert.deepEqual(found(list, /"(.+?)"/g), cited, name);
    assert.equal(references(...cited).paragraphs.length, cited.size, name);
  }
  assert.ok(citations > 0);
});

Deno.test("a list keeps the bibliography's order, and repeats nothing", () => {
  const { paragraphs } = references(
    "Beaumont (2003)",
    "Andrieu and Roberts (2009)",
    "Beaumont (2003)",
  );
  const expected = bibliography().paragraphs.filter((entry) => /\((2003|2009)\)/.test(entry));
  assert.deepEqual(paragraphs, expected);
});
