import assert from "node:assert/strict";
import { advise } from "../../advice/advise.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { parseEstimates } from "./estimates.ts";

const fixture = (name) =>
  Deno.readTextFileSync(new URL(`../../testing/fixtures/pilots/${name}.csv`, import.meta.url));
const SEVERAL = fixture("several_sizes");
const withSizes = (text, sizes, by) => parseEstimates(text, "log", "", by, false, sizes);

function adviceOn({ estimates, by, particles, warnings }, size) {
  const options = { startup: 20, perSample: 1, dimension: 1, by, particles: particles ?? size };
  const advice = advise(estimates, options);
  return [...warnings, ...advice.warnings].join("\n");
}

Deno.test("a column of sizes is read, however R or a spreadsheet spells them", () => {
  const pilot = withSizes(SEVERAL, "np");
  assert.deepEqual([...new Set(pilot.particles)], [25, 100, 400, 2000]);
  assert.deepEqual([pilot.estimates.length, adviceOn(pilot)], [1200, ""]);
  for (const spelling of ["2e+03", "2000.0", '"2,000"']) {
    const respelt = SEVERAL.replaceAll(/,2000$/gm, "," + spelling);
    assert.deepEqual(withSizes(respelt, "Np").particles, pilot.particles, spelling);
  }
});

Deno.test("a column of sizes is never taken for points in silence, whatever its heading", () => {
  for (const heading of ["Np", "Partikel"]) {
    const text = SEVERAL.replace("Np", heading);
    const withPoints = text.replaceAll(/^\d+/gm, "1");
    const readings = [[text, heading], [text, ""], [withPoints, `run,${heading}`]];
    for (const [file, by] of readings) {
      const warnings = adviceOn(parseEstimates(file, "log", "loglik", by), 100);
      assert.equal(warnings.match(/looks? like numbers of particles/g).length, 1, by);
      assert.doesNotMatch(warnings, /name it with --by/);
    }
  }
  assertRefuses(() => parseEstimates(SEVERAL), /name it with --particles/);
});

Deno.test("sizes that head the columns of a wide table get a warning too", () => {
  const { estimates } = withSizes(SEVERAL, "Np");
  const rows = Array.from(estimates.subarray(0, 300), (log, i) => [log, estimates[600 + i]]);
  const pilot = parseEstimates(["Np25,Np400", ...rows].join("\n"), "log", "", "", true);
  assert.match(adviceOn(pilot, 100), /look like numbers of particles/);
});

Deno.test("a bad column of sizes is refused by line or by name", () => {
  assertRefuses(() => withSizes(SEVERAL.replace(",25\n", ",2.5\n"), "Np"), /Line 2 has "2.5"/);
  assertRefuses(() => withSizes(SEVERAL, "Np", "Np"), /name it only once/);
  assertRefuses(() => withSizes(SEVERAL, "N"), /no column "N"/);
});

Deno.test("one run's log likelihood at each time gets a warning", () => {
  const pilot = parseEstimates(fixture("one_run_in_time_order"));
  assert.match(adviceOn(pilot, 100), /Successive values are correlated/);
});

Deno.test("R's header for a piped vector is read, but a dot lower down is a missing value", () => {
  const text = fixture("dot_header");
  const { estimates } = parseEstimates(text);
  assert.deepEqual([estimates.length, estimates[0]], [300, -239.41879]);
  const withoutRowNames = text.replaceAll(/^"\d*",/gm, "");
  assert.deepEqual(parseEstimates(withoutRowNames).estimates, estimates);
  assertRefuses(() => parseEstimates(text.replace("-242.77836", ".")), /Line 3/);
});

Deno.test("a constant column is passed over, unless it may be an exact likelihood", () => {
  const { estimates, warnings } = parseEstimates(fixture("constant_columns"));
  assert.deepEqual([estimates.length, estimates[0], warnings], [40, -905.8323, []]);
  const exact = ["seed,loglik", ...[17, 4, 99, 23, 58, 71].map((seed) => `${seed},-80.5`)];
  assertRefuses(() => parseEstimates(exact.join("\n")), /2 columns could hold/);
});
