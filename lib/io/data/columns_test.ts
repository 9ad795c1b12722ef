import assert from "node:assert/strict";
import { assertRefuses } from "../../testing/assert.ts";
import { parseColumns } from "./columns.ts";

const columnsOf = (text: string) => parseColumns(text).columns;

Deno.test("data are read alike from R, pandas and a European spreadsheet", () => {
  const files = [
    "r,dose\n10,0.5\n23,1.25\n7,2\n",
    '"","r","dose"\r\n"1",10,0.5\r\n"2",23,1.25\r\n"3",7,2\r\n',
    ",r,dose\n0,10,0.5\n1,23,1.25\n2,7,2.0\n",
    "Germination;\nr;dose\n10;0,5\n23;1,25\n7;2\n",
    '"r" "dose"\n"1" 10 0.5\n"2" 23 1.25\n"3" 7 2\n',
  ];
  const columns = { r: [10, 23, 7], dose: [0.5, 1.25, 2] };
  for (const text of files) assert.deepEqual(parseColumns(text), { columns, warnings: [] }, text);
});

Deno.test("missing values are NaN, truths are 1 and 0, and text stays text", () => {
  assert.deepEqual(columnsOf("y,treated,sex\nNA,TRUE,F\n2,FALSE,M\n,NA,F\n4,TRUE,F"), {
    y: [NaN, 2, NaN, 4],
    treated: [1, 0, NaN, 1],
    sex: ["F", "M", "F", "F"],
  });
});

Deno.test("a mistyped number is refused by its line, but only if its column is used", () => {
  const columns = columnsOf("plate,r\n1,10\n2,23\n2b,7\n3,9");
  assert.deepEqual(columns.r, [10, 23, 7, 9]);
  assertRefuses(() => columns.plate, /Line 4 has the text "2b" in column "plate"/);
});

Deno.test("a total is refused, and counts that add up by chance are kept", () => {
  assertRefuses(() => columnsOf("site,r,x\na,1,.5\nb,2,.7\nc,4,.1\nTotal,7,"), /Line 5.*a total/);
  assert.deepEqual(parseColumns("y\n0\n0\n1\n0\n0\n0\n1\n0\n2"), {
    columns: { y: [0, 0, 1, 0, 0, 0, 1, 0, 2] },
    warnings: [],
  });
  const { warnings } = parseColumns("r,n\n1,5\n2,6\n4,9\n3,3\n10,23");
  assert.match(warnings.join(), /Line 6.*sums up/);
});

Deno.test("every column needs a name of its own", () => {
  assertRefuses(() => columnsOf("10,39\n23,62"), /no header/);
  assertRefuses(() => columnsOf("r,r\n10,39\n23,62"), /Two columns are called "r"/);
  assert.match(parseColumns("r,,n\n1,5,9\n2,7,8").warnings.join(), /Column 2 has no name/);
});
