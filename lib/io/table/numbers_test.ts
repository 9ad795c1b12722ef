import assert from "node:assert/strict";
import { assertRefuses } from "../../testing/assert.ts";
import { numbersIn } from "./numbers.ts";
import { parseTable } from "./table.ts";

/** The cells as the first column of a table, beside one whose every cell is `other`. */
function column(cells, delimiter, other = "10") {
  const rows = [["x", "y"], ...cells.map((cell) => [`"${cell}"`, other])];
  const table = parseTable(rows.map((row) => row.join(delimiter)).join("\n"));
  const values = [...numbersIn(table, 0)];
  return { values, notes: table.notes.join(), warnings: table.warnings.join() };
}

Deno.test("thousands are read where the column or the table shows them", () => {
  const cases = [
    [["900", "950", "1,020", "1,080"], ",", "10", [900, 950, 1020, 1080]],
    [["900", "950", "1.020", "1.085"], ";", "10", [900, 950, 1020, 1085]],
    [["5", "20", "1,025"], "\t", "0.5", [5, 20, 1025]],
    [["5", "20", "1.025"], ";", "0,5", [5, 20, 1025]],
    [["950.5", "1,020"], ",", "10", [950.5, 1020]],
    [["999,000", "1,020,300"], ",", "10", [999_000, 1_020_300]],
  ];
  for (const [cells, delimiter, other, expected] of cases) {
    const { values, notes } = column(cells, delimiter, other);
    assert.deepEqual(values, expected);
    assert.match(notes, /Line \d has .* separates thousands/);
  }
  for (const cell of ["-1,020.5", "-1.020,5", "-1 020,5", "−1\u202f020,5", "-1'020.5"]) {
    assert.deepEqual(column([cell, "-900"], ";").values, [-1020.5, -900]);
  }
  const unquoted = parseTable("logw\n-1,251.3\n-1,249.7\n-1,247.6\n");
  assert.deepEqual([...numbersIn(unquoted, 0)], [-1251.3, -1249.7, -1247.6]);
});

Deno.test("three decimals stay decimals", () => {
  const cases = [
    [["900", "1.020"], ",", "10", [900, 1.02]],
    [["-4", "-3,251", "-2,125"], ";", "10", [-4, -3.251, -2.125]],
    [["1,020", "1,5"], ",", "10", [1.02, 1.5]],
    [["900", "1,020"], "\t", "0,5", [900, 1.02]],
    [["1.020", "2.125"], ";", "10", [1.02, 2.125]],
  ];
  for (const [cells, delimiter, other, expected] of cases) {
    const { values, warnings } = column(cells, delimiter, other);
    assert.deepEqual([values, warnings], [expected, ""]);
  }
});

Deno.test("where both readings are plausible, the cause is named", () => {
  assertRefuses(() => column(["5", "1,025"], ","), /Line 3 .* 1025 if the comma .* 1.025 if not/);
  assertRefuses(() => column(["900", "1,025"], "\t"), /Line 3 .* separates thousands/);
  assertRefuses(() => column(["-1,5", "-2.125"], ";"), /Line 3 has a decimal point and line 2/);
  assert.match(column(["1,020", "1,085"], ",").warnings, /read as 1.02. If the comma separates/);
});
