import assert from "node:assert/strict";
import { join } from "node:path";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { capture } from "../cli/process.ts";
import { explained, rAssignmentIn } from "./syntax.ts";

const SILENT = { ename: "Error", evalue: "Execution failed", traceback: [] };

Deno.test("a syntax error gives its line, a caret and the message", () => {
  const { traceback } = explained("const a = 1;\nconst m = [1 10];", SILENT);
  assert.deepEqual(traceback.slice(0, 3), [
    'SyntaxError in line 2: Unexpected token, expected ","',
    "2 | const m = [1 10];",
    "                 ^",
  ]);
  const [, long, caret] = explained("const y = [" + "1, ".repeat(500) + "2 @];", SILENT).traceback;
  assert.ok(long.length < 100);
  assert.equal(long[caret.indexOf("^")], "@");
});

Deno.test("each habit of R or Python gets its own hint, and other slips get none", () => {
  const cases = [
    ["const m = 1:10;", /no range/],
    ["const m = [1:10];", /no range/],
    ["const m = c(1:10);", /not with c\(/],
    ["const m <- 10", /const and =/],
    ["const m = [1 10];", /comma between/],
    ["const y = [0.9, 2.1 1.4];", /comma between/],
    ["const m = 1, 10, 100;", /list in square brackets/],
    ["const m = 10,000;", /10_000/],
    ["const m = [1, 10,000];", /10_000/],
    ["f({ iterations: 20,500 });", /10_000/],
    ["const f = (theta) => -theta ** 2 / 2;", /-\(x \*\* 2\)/],
    ["const f = (y) => { return -(y - 1) ** 2; }", /-\(x \*\* 2\)/],
    ["const m = 3 # three", /\/\//],
    ["const s = {\n  a: 1\n  b: 2,\n};", /missing comma/],
    ['const s = { a: "1:10", b: y - x ** 2 ]', /^ *\^$/],
    ["const m = [1, 2\n\n", /^ *\^$/],
  ];
  for (const [source, hint] of cases) {
    assert.match(explained(source, SILENT).traceback.at(-1), hint, source);
  }
});

Deno.test("an error in running keeps its own words", () => {
  const failure = { ename: "ReferenceError", evalue: "c is not defined", traceback: ["Its own"] };
  assert.match(explained("c(1, 2)", failure).traceback.join(), /^Its own,Hint: .*square brackets/);
  assert.deepEqual(explained("1 + 1", SILENT).traceback, ["Error: Execution failed"]);
});

Deno.test("R's assignment is refused, and a comparison with a negative number is not", () => {
  for (const source of ["m <- 10", "let m;\nif (a) {\n  m<-c(1, 2);\n}"]) {
    const [, line, caret] = rAssignmentIn(source).traceback;
    assert.ok(line.slice(caret.indexOf("^")).startsWith("<-"), source);
  }
  for (const source of ["if (x<-1) f();", "const a =\nx<-1", "`\nm <- 10`", "// m <- 10"]) {
    assert.equal(rAssignmentIn(source), undefined, source);
  }
});

Deno.test("deno task notebooks reports a syntax error, and runs no later cell", () =>
  inTemporaryFolder(async (folder) => {
    const path = join(folder, "slip [1].ipynb");
    const write = (name) => `Deno.writeTextFileSync("${name}", "");`;
    const cells = [write("before"), "const m = 1:10;", write("after")].map((source) => (
      { cell_type: "code", metadata: {}, source, outputs: [], execution_count: null }
    ));
    const kernelspec = { name: "deno", display_name: "Deno" };
    const json = JSON.stringify({
      nbformat: 4,
      nbformat_minor: 4,
      metadata: { kernelspec },
      cells,
    });
    Deno.writeTextFileSync(path, json);
    const { success, stderr } = await capture([Deno.execPath(), "task", "notebooks", path]);
    assert.ok(!success);
    assert.match(stderr, /code cell 2 .*\nSyntaxError in line 1.*\n1 \| const m.*\n +\^\nHint: /);
    const names = [...Deno.readDirSync(folder)].map(({ name }) => name);
    assert.deepEqual(names.sort(), ["before", "slip [1].ipynb"]);
    assert.equal(Deno.readTextFileSync(path), json);
  }));
