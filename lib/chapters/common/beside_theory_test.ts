import assert from "node:assert/strict";
import { NOTES } from "../../diagnostics/notes.ts";
import { theoryTable } from "./beside_theory.ts";

function runWith(m, ess, note = "") {
  const rate = { acceptance: 0.2, acceptance_se: 0.01 };
  return {
    m,
    quantity: "x",
    iterations: 1e4,
    ess,
    ess_low: ess / 2,
    ess_high: ess * 2,
    note,
    ...rate,
  };
}

Deno.test("an ESS keeps its interval only if neither its run nor theory speaks against it", () => {
  const rows = [
    runWith(1, NaN, NOTES.neverMoved),
    runWith(2, 150, NOTES.sticks),
    runWith(3, 50, NOTES.short),
    runWith(4, 520),
    runWith(5, 600),
  ];
  const theory = { inefficiency: (m) => 100 / m, slack: 1.25 };
  const cells = theoryTable("Runs.", rows, "ESS predicted", theory).rows;
  assert.deepEqual(cells.map((row) => row.slice(1, 3)), [
    ["100", "none: too few moves"],
    ["200", "150, but the run sticks"],
    ["300", "50, but the run is too short"],
    ["400", "520, but that is above the long-run rate"],
    ["500", "600 (300, 1,200)"],
  ]);
});
