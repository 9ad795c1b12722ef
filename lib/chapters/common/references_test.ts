import assert from "node:assert/strict";
import { CITATIONS, references } from "./references.ts";

const NOTEBOOKS = new URL("../../../notebooks/", import.meta.url);

function sourceOf(name) {
  const { cells } = JSON.parse(Deno.readTextFileSync(new URL(name, NOTEBOOKS)));
  return cells.map(({ source }) => [source].flat().join("")).join("\n");
}

function found(source, pattern) {
  return new Set([...source.matchAll(pattern)].map(([, words]) => words));
}

Deno.test("each notebook lists the works that it cites, and the bibliography has those alone", () => {
  const names = [...Deno.readDirSync(NOTEBOOKS)].map(({ name }) => name);
  const everywhere = new Set();
  for (const name of names.filter((each) => each.endsWith(".ipynb"))) {
    const source = sourceOf(name);
    const cited = found(source, /\[([^[\]]+)\]\(#References\)/g);
    if (cited.size === 0) continue;
    for (const citation of cited) everywhere.add(citation);
    const [, list = ""] = source.split(/^## References$/m);
    assert.deepEqual(found(list, /"(.+?)"/g), cited, name);
    assert.equal(references(...cited).paragraphs.length, cited.size, name);
  }
  assert.deepEqual(everywhere, new Set(CITATIONS));
});

Deno.test("a list keeps the bibliography's order, and repeats nothing", () => {
  const { paragraphs } = references(
    "Beaumont (2003)",
    "Andrieu and Roberts (2009)",
    "Beaumont (2003)",
  );
  const years = paragraphs.map((entry) => entry.match(/\d+/)[0]);
  assert.deepEqual(years, ["2009", "2003"]);
  assert.throws(() => references("Beaumont 2003"), /"Beaumont 2003" is not a work/);
});
