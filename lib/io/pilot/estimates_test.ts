import assert from "node:assert/strict";
import * as fc from "fast-check";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { parseEstimates } from "./estimates.ts";

const read = (text, ...rest) => [...parseEstimates(text, ...rest).estimates];
const warningsOf = (text, ...rest) => parseEstimates(text, ...rest).warnings.join("\n");
const lines = (...parts) => parts.flat().join("\n") + "\n";

function logs(count, seed = 1) {
  const rng = stream(seed);
  return times(count, () => Number((2 * rng.normal() - 1250).toFixed(3)));
}

function wrap(values, width, separator = " ") {
  const count = Math.ceil(values.length / width);
  return times(count, (i) => values.slice(i * width, (i + 1) * width).join(separator));
}

Deno.test("a pilot in long form keeps its labels, as R and pandas write it", () => {
  const files = [
    ['"","point","logw"', '"1","a",-1.5', '"2","a",-2.5', '"3","b",-3.5', '"4","b",-4.5'],
    ['"","point","logw"', '"1",0.5,-1.5', '"1.1",0.5,-2.5', '"2",2,-3.5', '"2.1",2,-4.5'],
    [",point,logw", "0,1,-1.5", "1,1,-2.5", "0,2,-3.5", "1,2,-4.5"],
    ["logw;draw;point", "-1,5;1;0,5", "-2,5;2;0,5", "-3,5;1;mean", "-4,5;2;mean"],
    ["point,logw", '"(1, 2)",-1.5', '"(1, 2)",-2.5', "total,-3.5", "total,-4.5"],
  ];
  for (const file of files) {
    const { estimates, by, warnings } = parseEstimates(lines(file), "log", "", "Point");
    assert.deepEqual([...estimates], [-1.5, -2.5, -3.5, -4.5], lines(file));
    assert.deepEqual(by.map((label) => by.indexOf(label)), [0, 0, 2, 2]);
    assert.deepEqual(warnings, []);
  }
  assertRefuses(() => read("p,w\na,-1.5\n,-2.5\nb,-1\n", "log", "", "p"), /Line 3 has no label/);
  assertRefuses(() => read("p,w\n1,-1.5\n2,-2.5\n", "log", "p", "p"), /both name column "p"/);
  assertRefuses(() => read("w\n-1.5\n-2.5\n", "log", "", "w"), /no column of estimates/);
});

Deno.test("a label's two Unicode forms are one label, and a stray label gets a warning", () => {
  const withFirst = (label) => {
    const rows = logs(30).map((log, i) => [i === 0 ? label : "côté", log].join());
    return parseEstimates(lines("point,w", rows), "log", "", "point");
  };
  const { by, warnings } = withFirst("côté".normalize("NFD"));
  assert.deepEqual([new Set(by).size, warnings], [1, []]);
  assert.match(withFirst("Côté").warnings.join(), /Line 2 has the label "Côté"/);
});

Deno.test("labels that were not named with --by get a warning", () => {
  const labelled = (label) => lines("point,w", logs(60).map((log, i) => [label(i), log].join()));
  assert.match(warningsOf(labelled((i) => "abc"[i % 3])), /"point" takes 3 values.*--by/);
  assert.equal(warningsOf(labelled(() => "mode")), "");
  assert.equal(warningsOf(labelled((i) => `draw${i}`)), "");
});

Deno.test("a list written several to a line reads as one column does", async () => {
  const forms = [
    (values) => wrap(values, 5),
    (values) => [values.join(" ")],
    (values) => [values.join(",") + ","],
    (values) => ["# a pilot", ...wrap(values, 5, "  ")],
    (values) => wrap(values, 6).map((line, i) => ` [${i}] ${line}`),
  ];
  const hitOrMiss = (values) => values.map((log, i) => i === 0 || log > -1248 ? 0 : -Infinity);
  const cases = fc.tuple(fc.integer({ min: 3, max: 300 }), fc.nat(), fc.boolean());
  const property = fc.property(cases, ([count, seed, hasZeros]) => {
    const values = hasZeros ? [...hitOrMiss(logs(count, seed)), -Infinity] : logs(count, seed);
    for (const form of forms) assert.deepEqual(read(lines(form(values))), values);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  assert.match(parseEstimates(lines(wrap(logs(12), 5))).notes.join(), /one list of 12/);
  assertRefuses(() => read("-1.5 -2 -3 -4 -5\n-1 NA -2\n"), /Line 2 has a missing value/);
});

Deno.test("a table is not taken for such a list", () => {
  const rng = stream(1);
  const table = logs(40).map((log) => [...times(4, rng.normal), log].join(" "));
  assertRefuses(() => read(lines(table)), /5 columns could hold/);
  assertRefuses(() => read(lines(table, "0.1 0.2")), /Line 41 has 2 cells/);
  assertRefuses(() => read(lines("a b c d e", wrap(logs(40), 5))), /5 columns could hold/);
  assertRefuses(() => read(lines(wrap(logs(40), 4))), /4 columns could hold/);
  assert.deepEqual(read(lines(table), "log", "5"), logs(40));
});

Deno.test("Fortran's exponents are read", () => {
  assert.deepEqual(read("  1.25D+03\n -0.5d-01\n  2.D0\n"), [1250, -0.05, 2]);
  assert.deepEqual(read("i w\n1 -0,125D+04\n2 -0,5D+00\n"), [-1250, -0.5]);
});

Deno.test("a display with a common factor is refused, and the factor named", () => {
  const matlab = "x =\n\n   1.0e+03 *\n\n   -1.2513\n   -1.2497\n   -1.2476\n   -1.2517\n";
  assertRefuses(() => read(matlab), /Line 3 has the common factor "1.0e\+03 \*"/);
  assertRefuses(() => read(" 1.0e-09 *\r\n 0.12 0.34 0.56\r\n"), /Line 1 .* "1.0e-09 \*"/);
  assertRefuses(() => read("x =\nCommon scale factor is 1000\n-1.2\n-1.3\n"), /factor is 1000/);
  assert.deepEqual(read("x =\n\n   -1.2513\n   -1.2497\n"), [-1.2513, -1.2497]);
});

Deno.test("values that do not look like logs get a warning about the scale", () => {
  const near = (size) => lines(logs(50).map((log) => size * (1 + (log + 1250) / 100)));
  assert.match(warningsOf(near(1e12)), /--scale natural/);
  assert.equal(warningsOf(near(1e12), "natural"), "");
  assert.match(warningsOf("0\n3\n1\n0\n7\n"), /some are near 0.*--scale natural/);
  assert.match(warningsOf("likelihood\n" + near(20)), /"likelihood".*--scale natural/);
  assert.match(warningsOf("logLik\n" + near(20), "natural"), /"logLik".*--scale log/);
  for (const sound of [near(-3), near(300), "0\n-Inf\n0\n"]) assert.equal(warningsOf(sound), "");
});

Deno.test("a heading that means a negative log likelihood gets a warning about the sign", () => {
  const headed = (heading) => lines(heading, logs(20).map((log) => -log));
  const negated = ["nll", "NLL_hat", "neg_log_lik", "negLogLik", "-logL", "m2LL", "deviance"];
  for (const heading of negated) assert.match(warningsOf(headed(heading)), /sign is wrong/);
  for (const heading of ["ll", "log-lik", "ln_lik", "n_log", "mean_ll", "x"]) {
    assert.equal(warningsOf(headed(heading)), "", heading);
  }
});

Deno.test("a pilot's total is left out, and another summary is doubted", () => {
  const values = times(10, (i) => -i - 0.5);
  const rows = values.map((value, i) => `${i},${value}`);
  for (const text of [lines("i,w", rows, "Total,-50"), lines("w", values, "-50")]) {
    assert.deepEqual(read(text), values);
    assert.match(parseEstimates(text).notes.join(), /Line 12, .*-50", is a total/);
  }
  const named = lines("id,w", rows.map((row) => "r" + row), "Mean,-5");
  assert.match(warningsOf(named), /Line 12, "Mean -5", was read as data/);
});

Deno.test("a pilot's only zero is no total, though it comes last", () => {
  const values = [...logs(30), -Infinity];
  for (const text of [lines(values), lines("i,w", values.map((value, i) => [i, value].join()))]) {
    assert.deepEqual([read(text), warningsOf(text)], [values, ""]);
  }
});

Deno.test("a list in brackets reads as one column does", () => {
  const values = logs(20);
  const forms = [
    JSON.stringify(values),
    JSON.stringify(values, null, 2),
    "[" + wrap(values, 6).join("\n ") + "]\n",
    "c(" + wrap(values, 7, ", ").join(",\n") + ")\n",
  ];
  for (const text of forms) assert.deepEqual(read(text), values, text);
  assertRefuses(() => read("[-1.5 -2.5 -3.5 ... -4.5 -5.5 -6.5]"), /^From line 1/);
});

Deno.test("a line that could be one number or two is reported", () => {
  const { estimates, notes } = parseEstimates("-4\n-3,25\n-7,5\n");
  assert.deepEqual([...estimates], [-4, -3.25, -7.5]);
  assert.match(notes.join(), /Line 2, "-3,25", was read as one number/);
});
