import assert from "node:assert/strict";
import { basename } from "node:path";
import { chapterPaths, codeCells, faultsIn, joined, readNotebook } from "./notebook.ts";

Deno.test("a lost output and an error are both noticed", () => {
  const shown = { output_type: "display_data" }, bar = { ...shown, metadata: { progress: true } };
  const faults = (outputs) =>
    faultsIn({
      cells: [{ cell_type: "code", source: "await show(a);\n{\n  await show(b);\n}", outputs }],
    }).join();
  assert.equal(faults([shown, shown]), "");
  assert.match(faults([bar, shown]), /1 of its 2 outputs/);
  assert.match(faults([{ output_type: "error", ename: "E", evalue: "why" }]), /E: why/);
});

for (const path of chapterPaths().slice(1)) {
  Deno.test(`${basename(path)} is stored whole, and carries nothing that depends on m from cell to cell`, () => {
    const notebook = readNotebook(path), [parameters, ...cells] = codeCells(notebook);
    assert.deepEqual(faultsIn(notebook), []);
    assert.deepEqual(parameters.metadata.tags, ["parameters"]);
    assert.match(joined(parameters.source), /^const m = \d+;\nconst seed = \d+;$/);
    // After an error the kernel runs on, so such a variable could be shown under a new m.
    const variables = cells.flatMap(({ source }) =>
      joined(source).match(/^(const|let) [^]*?;$/gm) ?? []
    );
    assert.deepEqual(
      variables.filter((statement) =>
        /\bm\b(?!:)/.test(statement) && !/logWeights/.test(statement)
      ),
      [],
    );
  });
}
