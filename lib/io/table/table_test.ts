import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { assertRefuses } from "../../testing/assert.ts";
import { checkFileSize, decodeText } from "./decode.ts";
import { parseEstimates } from "../pilot/estimates.ts";
import { parseSummary } from "../summary.ts";
import { formatCsv } from "./write.ts";

const VALUES = [-3.25, -Infinity, -4, -0.0015, -12.5, -7.125];
const read = (text, ...rest) => [...parseEstimates(text, ...rest).estimates];

function writtenIn({ marks: [separator, point], rowNames, header, title, zero, end }) {
  const quotedNumber = (i) => [JSON.stringify(String(i + 1))];
  const { heading, name } = {
    none: { heading: [], name: () => [] },
    R: { heading: ['""'], name: quotedNumber },
    "write.table": { heading: [], name: quotedNumber },
    pandas: { heading: separator.trim() ? [""] : [], name: (i) => [i] },
    named: { heading: ["id"], name: (i) => [`draw${i}`] },
  }[rowNames];
  const written = (value) => value === -Infinity ? zero : String(value).replace(".", point);
  const rows = VALUES.map((value, i) => [...name(i), written(value)]);
  if (header) rows.unshift([...heading, "LogW"]);
  return title + rows.map((row) => row.join(separator) + end).join("");
}

Deno.test("every mix of dialects gives the clean file's numbers", async () => {
  const dialect = fc.record({
    marks: fc.constantFrom(
      [",", "."],
      [", ", "."],
      [";", ","],
      [";", "."],
      ["\t", "."],
      ["\t", ","],
      [" ", "."],
      ["   ", ","],
    ),
    rowNames: fc.constantFrom("none", "R", "write.table", "pandas", "named"),
    header: fc.boolean(),
    title: fc.constantFrom(
      "",
      "Pilot at θ = 0.5, run 3 of 2024\n\n",
      "# made by R; seed 1\n# and more\n",
    ),
    zero: fc.constantFrom("-Inf", "-inf", "-INFINITY"),
    end: fc.constantFrom("\n", "\r\n", "\n\n"),
    encode: fc.constantFrom(
      (t) => Buffer.from(t),
      (t) => Buffer.from("\ufeff" + t),
      (t) => Buffer.from("\ufeff" + t, "utf16le"),
      (t) => Buffer.from(t, "utf16le").swap16(),
      (t) => Buffer.from(t.replace("θ", "é"), "latin1"),
    ),
  });
  const property = fc.property(dialect, (chosen) => {
    const text = writtenIn(chosen);
    assert.deepEqual(read(decodeText(chosen.encode(text))), VALUES, text);
    if (chosen.header) assert.deepEqual(read(text, "log", "logw"), VALUES, text);
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});

Deno.test("pandas's header of 0, and NumPy's in a comment, are headers", () => {
  assert.deepEqual(read("0\n-260.5\n-261.0\n"), [-260.5, -261]);
  assert.deepEqual(read(",0\n0,-260.5\n1,-261.0\n"), [-260.5, -261]);
  assert.deepEqual(read('Title\n""\nw\n-1.5\n-2.5\n-3\n-4\n'), [-1.5, -2.5, -3, -4]);
  assert.deepEqual(read("0\n-Inf\n0\n"), [0, -Infinity, 0]);
  assert.deepEqual(read("# a b\n1.5e+00 -2.5e-01\n2.5 -3\n", "log", "b"), [-0.25, -3]);
  assert.match(
    parseEstimates("A title\nw\n-1.5\n-2.5\n").notes.join(),
    /Line 1.*title.*Line 2.*header/,
  );
});

Deno.test("what is wrong or ambiguous is refused with its line", () => {
  const cases = [
    ["w\n-1.5\nNA\n-2.5\n-1\n", /Line 3 has a missing value \(NA\)/],
    ["NA\n-1.5\n-2.5\n", /Line 1 has a missing value/],
    ['w\n-1.5\n""\n-2.5\n-1\n', /Line 3 has a missing value \(empty\)/],
    ["w\n-1.5\n#N/A\n-2.5\n-1\n", /Line 3 has a missing value/],
    ["w\n\n-1.5\noops\n-2.5\n-1\n", /Line 4 has the text "oops"/],
    ["-1.5x\n-2.5\n-1.5\n", /Line 1 has the text/],
    ["w\n-1.5\nInf\n-2\n", /Line 3 holds Infinity/],
    ["a,b\n-1.5,2.5\n-2.5,1.5\n", /line 2, 2 columns .*"a", "b".*--column/],
    ["i,w\n1,-1.5\n2\n3,-2.5\n4,-1.5\n", /Line 3 has 1 cell/],
    ["w\n-Inf\n-Inf\n", /nothing but zeros on lines 2 to 3/],
    ["i;w\n1;-1.5\n2;-2,5\n", /Line 2 has a decimal point and line 3 a comma/],
    ["", /no data/],
    ["w\n", /no numbers/],
  ];
  for (const [text, message] of cases) assertRefuses(() => read(text), message);
  assertRefuses(() => read("w\n0.5\n-2\n", "natural"), /Line 3 holds -2/);
  assertRefuses(() => checkFileSize(2e8), /200 MB and the limit is 100 MB/);
  assertRefuses(
    () => decodeText(Buffer.from("PK\x03\x04\x14\x00\x06\x00\x08\x00 a workbook, with more")),
    /not text/,
  );
});

Deno.test("a summary comes back as it was written, whatever its names and notes hold", () => {
  const notes = ["", "sticks; R-hat 1.2; 3; 4; 5; 6; 7", 'a "b", c | 2\td', "# 1,020"];
  for (const note of notes) {
    const rows = ["Total", "#1", "1,5"].map((quantity, i) => (
      { m: 900, quantity, mean: [1.125, 900, 1e-200][i], ess: NaN, note }
    ));
    assert.deepEqual(parseSummary(formatCsv(Object.keys(rows[0]), rows.map(Object.values))), rows);
  }
});

Deno.test("text that a spreadsheet would run stays text", () => {
  assert.equal(
    formatCsv(["a", "b"], [["=1+1", -2], ['x,"y"', NaN]]),
    'a,b\n"\'=1+1",-2\n"x,""y""",NaN\n',
  );
});
