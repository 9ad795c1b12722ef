import assert from "node:assert/strict";
import { fold, live, note, Plot, show, table, text, withProgress } from "../../notebook.ts";
import { mimeBundle } from "./bundle.ts";
import { fromJson, PANEL_MIME } from "../figure_data.ts";
import { viewsIn } from "./showable.ts";

Deno.test("rows become a table, whatever their values", () => {
  const rows = [
    { type: "text", m: 1000, ess: { value: 2, low: 1, high: 3 } },
    { m: NaN, draws: new Float64Array(20), ok: true },
  ];
  const [{ header, rows: cells }] = viewsIn(rows);
  assert.deepEqual(header, ["type", "m", "ess", "draws", "ok"]);
  assert.deepEqual(cells, [
    ["text", "1,000", "2 (1, 3)", "", ""],
    ["", "NaN", "", "0, 0, 0, 0, 0, 0, 0, 0, …", "true"],
  ]);
});

Deno.test("a table takes chosen columns, and says when it is cut short", () => {
  const rows = Array.from({ length: 1500 }, (_, i) => ({ i, third: i / 3 }));
  const view = table(rows, { caption: "Thirds.", columns: ["third"], digits: 5 });
  assert.deepEqual(view.rows[1], ["0.33333"]);
  assert.equal(view.caption, "Thirds. The first 200 of 1,500 rows.");
  assert.throws(() => table(rows, { columns: ["j"] }), /no column "j"; use any of i, third/);
  assert.throws(() => table([1, 2]), /list of objects/);
});

Deno.test("show names what it cannot display", () => {
  const cases = [
    [undefined, /display undefined/],
    [7, /display 7/],
    [[1, 2], /the list \[1,2\]/],
    [Promise.resolve(), /a promise; put await/],
    [Plot.dot([]), /a mark of Plot/],
    [Plot.boxY([]), /a mark of Plot/],
    [Math.max, /the function max/],
    [{ m: 1, curve: [] }, /keys m,curve/],
  ];
  for (const [thing, message] of cases) assert.throws(() => viewsIn(thing), message);
});

Deno.test("outside a kernel, show and withProgress say what they need", async () => {
  await assert.rejects(show(text("a")), /^InputError: show needs a Jupyter notebook[^\n]*$/);
  await assert.rejects(withProgress("a", async () => {}), /withProgress needs a Jupyter/);
});

Deno.test("a view draws itself as a cell's last value, even once it is copied", () => {
  assert.ok(Symbol.for("Jupyter.display") in { ...text("a"), paragraphs: [] });
});

Deno.test("a panel's data arrives unrounded, with its NaN and infinities", () => {
  const data = { values: [Math.PI, NaN, -Infinity], absent: null };
  const view = live({ chapter: "x" }, text("a"), data, { m: [1, 10], seed: 2 });
  const held = mimeBundle(view)[PANEL_MIME];
  assert.deepEqual(fromJson(held.data), data);
  assert.equal(held.query, "m=1&m=10&seed=2");
});

Deno.test("text in notes and folds stays text", () => {
  const markup = "<script>`<i>`";
  const tags = [markup, { text: markup, tone: markup }, { text: markup, href: markup }];
  const view = fold(markup, note(markup, markup), { heading: markup, tags });
  assert.doesNotMatch(mimeBundle(view)["text/html"], /<script|<i>/);
});
