import assert from "node:assert/strict";
import { recordOf, settingsThatRan, staleness } from "./record.ts";

function run(cells, ...places) {
  for (const place of places) {
    cells[place].ran = recordOf(cells[place].source, cells.slice(0, place));
  }
}

function afterRunAll() {
  const cells = ["const m = 100;", "const a = f(m);", "show(a, m)"].map((source) => ({ source }));
  run(cells, 0, 1, 2);
  return cells;
}

Deno.test("an edit that was not run is noticed, and m is still the one that ran", () => {
  const cells = afterRunAll();
  cells[0].source += "\n";
  cells.splice(1, 0, { source: " " });
  assert.equal(staleness(cells), "");
  cells[0].source = "const m = 400;";
  assert.match(staleness(cells), /cell 1 .* has changed/);
  assert.equal(settingsThatRan(cells), "m = 100");
});

Deno.test("results from runs with different m are noticed, and no m is claimed for them", () => {
  const cells = afterRunAll();
  cells[0].source = "const m = 400;";
  run(cells, 0, 2);
  assert.match(staleness(cells), /cell 2 .* before the code above it changed/);
  assert.equal(settingsThatRan(cells), "");
  cells[0].source = "const m = 100;";
  run(cells, 0);
  assert.match(staleness(cells), /cell 3 .* before the code above it changed/);
  run(cells, 2);
  assert.equal(staleness(cells), "");
  assert.equal(settingsThatRan(cells), "m = 100");
});

Deno.test("a cell that is added, deleted or moved is noticed", () => {
  const [first, second, third] = afterRunAll();
  assert.match(staleness([first, second, third, { source: "1" }]), /cell 4 .* has not been run/);
  assert.match(staleness([first, third]), /cell 2/);
  assert.match(staleness([second, first, third]), /cell 1/);
});

Deno.test("settings are read however they are laid out", () => {
  const source =
    "/*\nconst m = 5;\n*/\nlet m = [\n  1, // one\n  10]\nconst seed = 2 // two\nconst mu = 3;";
  assert.equal(settingsThatRan([{ source }]), "m = [ 1, 10], seed = 2");
});
