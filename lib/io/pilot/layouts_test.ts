import assert from "node:assert/strict";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { parseEstimates } from "./estimates.ts";

const lines = (...parts) => parts.flat().join("\n") + "\n";
const long = (text, column, by, scale = "log") => parseEstimates(text, scale, column, by);
const wide = (text, column, by) => parseEstimates(text, "log", column, by, true);

/** Four points of eight estimates, each point at its own level. */
const POINTS = times(4, (point) => {
  const rng = stream(point + 1);
  return times(8, () => Number((rng.normal() - 80 - 4 * point).toFixed(2)));
});
const ACROSS = times(8, (i) => POINTS.map((logs) => logs[i]));
const inLongForm = (label) =>
  POINTS.flatMap((logs, point) => logs.map((log, i) => `${label(point, i)},${log}`));

function assertPoints({ estimates, by, warnings }, expected = POINTS) {
  const points = Map.groupBy(estimates, (_, i) => by[i]);
  assert.deepEqual([...points.values()], expected);
  assert.deepEqual(warnings, []);
}

Deno.test("a wide table gives a point for each column, however it is headed", () => {
  const plain = ACROSS.map((row) => row.join());
  const numbered = plain.map((row, i) => `${i + 1},${row}`);
  assertRefuses(() => long(lines("V1,V2,V3,V4", plain)), /4 columns .* give --wide/);
  for (
    const header of [["V1,V2,V3,V4"], [], ["0,1,2,3"], ["1,2,3,4"], ["0.1,0.25,0.5,2"], ["w,w,w,w"]]
  ) {
    assertPoints(wide(lines(header, plain)));
  }
  for (const header of ['"","a","b","c","d"', "rep,a,b,c,d", ",0.1,0.2,0.3,0.4", "rep,5,6,7,8"]) {
    assertPoints(wide(lines(header, numbered)));
  }
  assertPoints(wide(lines("a,b,c,d", plain), "b,d"), [POINTS[1], POINTS[3]]);
});

Deno.test("a wide table's columns may be short or all zeros, but have no gaps", () => {
  const withThird = (cell) =>
    lines("a,b,c,d", ACROSS.map((row, i) => row.with(2, cell(i, row[2])).join()));
  for (const padding of ["", "NA"]) {
    const short = wide(withThird((i, log) => i < 3 ? log : padding));
    assertPoints(short, POINTS.with(2, POINTS[2].slice(0, 3)));
  }
  assertPoints(wide(withThird(() => "-Inf")), POINTS.with(2, times(8, () => -Infinity)));
  assertRefuses(() => wide(withThird((i, log) => i === 3 ? "NA" : log)), /Line 5 has a missing/);
  assertRefuses(() => wide(withThird((i, log) => i > 1 ? "lost" : log)), /Line 4 has the text/);
  assert.match(wide(withThird(() => "NaN")).warnings.join(), /"c" have only missing values/);
});

Deno.test("a wide table whose rows are the points is read by their labels, or doubted", () => {
  const rows = POINTS.map((logs, point) => [`p${point}`, ...logs].join());
  assertPoints(wide(lines(rows), "", "1"));
  assertRefuses(() => wide(lines(rows)), /If each row is a point/);
  const rng = stream(1);
  const table = (level) =>
    lines(times(20, (i) => times(30, (j) => level(i, j) + rng.normal()).join()));
  assert.match(
    wide(table((i) => -80 - i)).warnings.join(),
    /the rows differ and the columns do not/,
  );
  for (const level of [() => -80, (_, j) => -80 - j, (i, j) => -80 - i - j]) {
    assert.deepEqual(wide(table(level)).warnings, []);
  }
});

Deno.test("several columns label the points, and one left out gets a warning", () => {
  const label = (point) => [[0.5, 1.5][point >> 1], [2, 7][point % 2]].join();
  const text = lines("rate,size,loglik", inLongForm(label));
  for (const by of ["rate,size", "Size, rate", "1,2"]) assertPoints(long(text, "", by));
  assert.match(long(text, "loglik", "rate").warnings.join(), /"size" divides the 2 .* into 4/);
  assert.match(long(text, "loglik").warnings.join(), /"rate" takes 2 values/);
  assertRefuses(() => long(text, "", "rate,shape"), /no column "shape"/);
  assertRefuses(() => long(text, "size", "rate,size"), /both name column "size"/);

  const fuller = inLongForm((point, i) => `${label(point)},${i + 1},run${point},100`);
  assertPoints(long(lines("rate,size,rep,name,n,loglik", fuller), "loglik", "rate,size"));
});

Deno.test("commas in a column's name, or in labels, confuse nothing", () => {
  assertPoints(long(lines('"rate,size",w', inLongForm((point) => "abcd"[point])), "", "rate,size"));
  const pairs = ['"1, 2",3', '1,"2, 3"', "1,2", "2,1"];
  assertPoints(long(lines("a,b,w", inLongForm((point) => pairs[point])), "w", "a,b"));
});

Deno.test("a quoted label may span lines, and later lines keep their numbers", () => {
  const labels = [
    (point) => `"[-1.7382664  -1.33664279 -1.36110671 -0.35161713\n -0.${point}]"`,
    (point) => `"run; a | b\n# c\n\n,,\n""${point}"", 2"`,
  ];
  for (const label of labels) {
    const text = lines("theta,w", inLongForm(label));
    for (const form of [text, text.replaceAll("\n", "\r\n"), text.replace(/,(?=w|-[789])/g, " ")]) {
      assertPoints(long(form, "", "theta"));
    }
  }
  const text = lines("theta,w", inLongForm(labels[0]));
  assert.match(long(text, "", "theta").by[0], /0.35161713\n -0.0]$/);
  assertRefuses(() => long(text + "a,NA\n", "", "theta"), /Line 66 has a missing/);
  assertRefuses(
    () => long('p,w\na,-1.5\n"b,-2.5\nc,-1\nd,-2\n', "", "p"),
    /Line 3 has a quotation/,
  );
  assert.equal(long('p w\nnorth -1.5\n" -2.5\n" -3.5\nsouth -4\n').estimates.length, 4);
});

Deno.test("TRUE and FALSE are hits and misses, on either scale", () => {
  const hits = times(32, (i) => Number(i % 4 === 1));
  for (const pair of [["FALSE", "TRUE"], ["False", "True"], ["F", "T"], ["no", "yes"]]) {
    const words = hits.map((hit) => pair[hit]);
    const forms = [
      lines("hit", words),
      lines(words),
      lines("0", words),
      lines('"","x"', words.map((word, i) => `"${i + 1}",${word}`)),
      lines("id;hit", words.map((word, i) => `run${i};${word}`)),
      `[${words.join(", ")}]`,
    ];
    for (const text of forms) {
      const { estimates, warnings } = long(text, "", "", "natural");
      assert.deepEqual([[...estimates], warnings], [hits, []], text);
      assert.deepEqual([...long(text).estimates], hits.map(Math.log), text);
    }
  }
  const labelled = lines("theta,hit", hits.map((hit, i) => `${(i >> 4) + 0.5},${hit === 1}`));
  assert.deepEqual([...long(labelled, "", "theta", "natural").estimates], hits);
  assert.match(long(labelled).warnings.join(), /hits and misses of column "hit"/);
  assertRefuses(() => long("hit\nTRUE\nNA\nFALSE\nTRUE\nFALSE\n"), /Line 3 has a missing/);
  assertRefuses(() => long("hit\nFALSE\nFALSE\n"), /nothing but zeros/);
  assertPoints(long(lines("p,converged,w", inLongForm((point) => `p${point},TRUE`)), "", "p"));
});

Deno.test("a number that stands for a zero is reported", () => {
  assert.match(long("w\n-1.5\n-1e300\n-2.5\n").notes.join(), /-1e\+300 were read as -Inf/);
  assert.doesNotMatch(long("w\n-1.5\n-Inf\n-700\n").notes.join(), /were read as -Inf/);
});
