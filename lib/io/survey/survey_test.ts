import assert from "node:assert/strict";
import { sum } from "../../numeric/arrays.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { parseSurvey } from "./survey.ts";

const lines = (...parts) => parts.flat().join("\n") + "\n";
const HEADER = "site,x,y,trials,successes";
const ROWS = ["Ash,1.5,2.5,20,3", "Elm,2.5,1.5,30,9", "Oak,3.5,4.5,25,1"];
const SITES = [
  { x: 1.5, y: 2.5, trials: 20, successes: 3 },
  { x: 2.5, y: 1.5, trials: 30, successes: 9 },
  { x: 3.5, y: 4.5, trials: 25, successes: 1 },
];

/** The sites, trials and successes. */
function counts({ survey }) {
  return [survey.length, ...["trials", "successes"].map((k) => sum(survey.map((row) => row[k])))];
}

Deno.test("a survey is read by its columns' names, past text and line breaks in quotes", () => {
  const text = 'Village;LON;Lat;N;Pos\n"A;\nB";8,5;5,25;10;0\nC;9;6;20;21\n';
  const columns = ["lon", "lat", "n", "pos"];
  assertRefuses(() => parseSurvey(text, columns), /Line 4: 21 successes exceed 20 trials/);
  const { survey, axes } = parseSurvey(text.replace("21", "2"), columns);
  assert.deepEqual(survey[0], { x: 8.5, y: 5.25, trials: 10, successes: 0 });
  assert.deepEqual(axes, ["LON", "Lat"]);
  assertRefuses(() => parseSurvey(text), /no column "x"; choose from "Village", "LON".*--columns/);
});

Deno.test("marks inside text do not outvote the delimiter", () => {
  const texts = [
    "Ash Hill, North",
    "RDT; slide",
    "a|b",
    "a\tb",
    "Ward 12, 3, 4, 5, 6, 7, 8",
    "RDT;5",
    "1 2 3 4 5 6 7 8 9",
  ];
  for (const delimiter of [",", ";", "\t", "|"]) {
    for (const text of texts.filter((each) => !each.includes(delimiter))) {
      const values = SITES.map(Object.values);
      const names = Object.keys(SITES[0]);
      const before = [["site", ...names], ...values.map((row) => [text, ...row])];
      const after = [[...names, "test"], ...values.map((row) => [...row, text])];
      for (const table of [before, after]) {
        const file = lines(table.map((row) => row.join(delimiter)));
        assert.deepEqual(parseSurvey(file).survey, SITES, file);
      }
    }
  }
  const aligned = "x\ty\ttrials\tsuccesses\n1.5\t2.5\t20\t3\n2.5\t\t1.5\t30\t9\n3.5\t4.5\t25\t1\n";
  assert.deepEqual(parseSurvey(aligned).survey, SITES);
});

Deno.test("titles padded to the table's width are titles", () => {
  const titles = [["School survey,,,,"], ['"Survey, 2024",,,,', ",,,,", "Year:,2024,,,"]];
  for (const title of titles) {
    const { survey, notes } = parseSurvey(lines(title, HEADER, ROWS));
    assert.deepEqual(survey, SITES);
    assert.match(notes.join(), /Line 1.*title.*header/);
  }
  assertRefuses(() => parseSurvey(lines(HEADER, "Yew,,,,", ROWS)), /Line 2 has a missing value/);
});

Deno.test("a row of units does not hide the names, nor do their spaces", () => {
  const text = lines("site,x,y,No. exam,Pos", "-,(km),(km),n,n", ROWS);
  assert.deepEqual(parseSurvey(text, ["x", "y", "no_exam", "pos"]).survey, SITES);
});

Deno.test("a first row of the wrong width is refused, and not taken for a title", () => {
  assertRefuses(() => parseSurvey(lines(HEADER, "Yew, N,1,2,9,3", ROWS)), /Line 2 has 6 cells/);
  assertRefuses(() => parseSurvey(lines(HEADER, "Yew,1,2,9", ROWS)), /Line 2 has 4 cells/);
  const typed = 'x, y, site, trials, successes\n1.5, 2.5, "Ash, North", 20, 3\n';
  assert.deepEqual(parseSurvey(typed).survey, [SITES[0]]);
});

Deno.test("a site whose name starts with # is data, and every # line is reported", () => {
  const rows = ["A1,1.5,2.5,20,3", "#2 Camp,2.5,1.5,30,29", "A3,3.5,4.5,25,1", "A4,0.5,3.5,25,2"];
  const camp = parseSurvey(lines(HEADER, rows));
  assert.deepEqual(counts(camp), [4, 100, 35]);
  assert.match(camp.notes.join(), /Line 3, "#2 Camp.*read as data/);

  const renamed = (name) => ROWS.map((row, i) => row.replace(/^\w+/, name(i)));
  for (const name of [(i) => `#${i}`, (i) => ['"#A, b"', "B", "# 3"][i], (i) => `#site${i}`]) {
    assert.deepEqual(parseSurvey(lines("# a comment", HEADER, renamed(name))).survey, SITES);
  }

  const commented = parseSurvey(lines(HEADER, "# Yew,1,1,9,9", ROWS, "# checked, twice"));
  assert.deepEqual(commented.survey, SITES);
  assert.match(commented.notes.join(), /Line 6.*a comment.*Line 2.*looks like data/);
});

Deno.test("totals are left out and reported", () => {
  const files = [
    lines(HEADER, ROWS, "Total,7.5,8.5,75,13"),
    lines(HEADER, ROWS, "GRAND TOTAL,,,75,13"),
    lines(HEADER, ROWS, "合计,7.5,8.5,75,13"),
    lines(HEADER, "All sites,2.5,2.8,75,13", ROWS),
    lines(HEADER, ROWS[0], ROWS[1], "North total,4,4,50,12", ROWS[2], "Total,7.5,8.5,75,13"),
    lines("x,y,trials,successes", ROWS.map((row) => row.slice(4)), "Total,,75,13"),
  ];
  for (const file of files) {
    const { survey, notes, warnings } = parseSurvey(file);
    assert.deepEqual(survey, SITES, file);
    assert.match(notes.join(), /Line \d, .*75 13", is a total, and was left out/);
    assert.deepEqual(warnings, []);
  }
});

Deno.test("a row that only resembles a total is kept", () => {
  const endingWith = (row) => parseSurvey(lines(HEADER, ROWS, row));
  for (const row of ["Total,1,1,70,13", "Yew,1,1,75,13"]) {
    assert.equal(endingWith(row).survey.length, 4);
    assert.match(endingWith(row).warnings.join(), /Line 5.*was read as data/);
  }
  const { survey, warnings } = endingWith("All Saints,1,1,70,13");
  assert.deepEqual([survey.length, warnings], [4, []]);
});

const CHILDREN = lines(
  '"","x","y","pos"',
  '"1",1.5,2.5,1',
  '"2",1.5,2.5,0',
  '"3",3.5,4.5,1',
  '"4",2.5,0.5,1',
);

Deno.test("three columns take one row for each person", () => {
  const columns = ["x", "y", "pos"];
  const { survey } = parseSurvey(CHILDREN, columns);
  assert.deepEqual(counts({ survey }), [3, 4, 3]);
  const logical = CHILDREN.replace(/1$/gm, "TRUE").replace(/0$/gm, "FALSE");
  assert.deepEqual(parseSurvey(logical, columns).survey, survey);
  assertRefuses(() => parseSurvey(CHILDREN.replace(/0$/m, "2"), columns), /Line 3: .* is 2/);
  assertRefuses(() => parseSurvey(CHILDREN.replace(/0$/m, "NA"), columns), /Line 3 .* missing/);
  assertRefuses(() => parseSurvey(CHILDREN, ["x", "y"]), /"x,y"; name .*X,Y,OUTCOME/);
});

Deno.test("row numbers are not taken for trials", () => {
  const columns = ["x", "y", "1", "pos"];
  for (const heading of ['""', "X", "Unnamed: 0", "id"]) {
    const text = CHILDREN.replace('""', heading);
    assertRefuses(() => parseSurvey(text, columns), /row numbers, not trials.*X,Y,OUTCOME/);
  }
  const ages = CHILDREN.replace('""', "age").replace('"2"', "9");
  assert.match(parseSurvey(ages, columns).warnings.join(), /column 1, "age".*X,Y,OUTCOME/);
});

Deno.test("a header that is one name short shifts no column in silence", () => {
  const header = "x,y,trials,successes,cases";
  const rows = SITES.map((site) => [...Object.values(site), 0].join());
  const trailing = parseSurvey(lines(header, rows.map((row) => row + ",")));
  assert.deepEqual([trailing.survey, trailing.warnings], [SITES, []]);
  for (const name of [(i) => i + 1, (i) => "abc"[i]]) {
    const named = parseSurvey(lines(header, rows.map((row, i) => [name(i), row].join())));
    assert.deepEqual([named.survey, named.warnings], [SITES, []]);
    assert.match(named.notes.join(), /one name short/);
  }
  const unnamedLast = parseSurvey(
    lines(header, rows.map((row) => row.replace(/,\d+,0$/, ",9,0,0"))),
  );
  assert.match(unnamedLast.warnings.join(), /one name short.*name every column/);
});

Deno.test("a count with a mark for thousands is refused with that cause", () => {
  const text = lines("x;y;trials;successes", "8;5;1.200;3", "9;6;2.350;9");
  assertRefuses(() => parseSurvey(text), /Line 2 has "1.200" .* no thousands separator/);
});

Deno.test("a site far from all the others gets a warning, unless it has no trials", () => {
  const near = [...ROWS, "Fir,2,3,10,1", "Box,3,2,10,1"];
  const warningsWith = (row) => parseSurvey(lines(HEADER, near, row)).warnings.join();
  assert.match(warningsWith("Yew,-9999,-9999,20,3"), /Line 7 has the site \(-9999, -9999\), far/);
  assert.match(warningsWith("Yew,2.5,250,20,3"), /Line 7 has the site \(2.5, 250\), far/);
  for (const row of ["Yew,-9999,-9999,0,0", "Yew,9,12,20,3"]) assert.equal(warningsWith(row), "");
});
