// What the readers find must reach the user, through the commands themselves.
import assert from "node:assert/strict";
import { join } from "node:path";
import { advise, readResults, stream } from "../../lib/mod.ts";
import { times } from "../../lib/numeric/arrays.ts";
import { inTemporaryFolder, untimed } from "../../lib/testing/folders.ts";
import { capture, ROOT } from "./process.ts";

/** Run a tool on a file of these lines. Its name follows the last of the words. */
async function runOn(lines, tool, words) {
  let result;
  await inTemporaryFolder(async (cwd) => {
    Deno.writeTextFileSync(join(cwd, "file.txt"), lines.join("\n") + "\n");
    const program = [Deno.execPath(), "run", "-A", join(ROOT, "tools", tool)];
    result = await capture([...program, ...words.split(" "), "file.txt"], { cwd });
    assert.ok(result.success, result.stderr);
    if (tool === "study.ts") result.rows = untimed(readResults(join(cwd, "out")));
  });
  return result;
}

const fit = (lines, flags) => runOn(lines, "study.ts", `gp --m 4 --out out ${flags} --data`);

async function adviceOn(lines, flags = "") {
  const words = `--startup 10 --per-sample 1 ${flags}--json`;
  const { stdout } = await runOn(lines, "advise.ts", words);
  return JSON.parse(stdout);
}

Deno.test("people, a total and a distant row with no trials all give the sites' own fit", async () => {
  const sites = ["x,y,trials,successes", "1.5,2.5,2,1", "3.5,4.5,3,1", "2.5,0.5,1,1"];
  const people = ["1.5,2.5,1", "3.5,4.5,0", "1.5,2.5,0", "2.5,0.5,1", "3.5,4.5,1", "3.5,4.5,0"];
  const plain = await fit(sites, "--iterations 500");
  assert.match(plain.stdout, /^Read 3 sites, 6 trials, 3 successes/);
  const untidy = await fit([...sites, "900,900,0,0", "Total,,6,3"], "--iterations 500");
  assert.match(untidy.stderr, /Line 6, .* is a total, and was left out/);
  assert.deepEqual(untidy.rows, plain.rows);
  const byPerson = await fit(["x,y,pos", ...people], "--iterations 500 --columns x,y,pos");
  assert.deepEqual(byPerson.rows, plain.rows);
});

Deno.test("a rare outcome gets a note, and --prior-sd lets the intercept reach it", async () => {
  const sites = times(9, (i) => [i % 3, Math.floor(i / 3), 5000, 8 + i % 5].join());
  const survey = ["x,y,trials,successes", ...sites];
  const logit = Math.log(0.002);
  const gapOf = ({ rows: [mu] }) => Math.abs(mu.mean - logit) / mu.sd;

  const narrow = await fit(survey, "--iterations 5000");
  for (const printed of [narrow.stderr, narrow.stdout]) {
    assert.match(printed, /conflict with the prior. The prevalence is −6.2 .*--prior-sd 10/);
  }
  assert.ok(gapOf(narrow) > 2);

  const wide = await fit(survey, "--iterations 5000 --prior-sd 10");
  assert.doesNotMatch(wide.stderr + wide.stdout, /The prevalence is/);
  assert.ok(gapOf(wide) < 1);
});

Deno.test("a pilot written five to a line gets the advice of one column", async () => {
  const logs = times(203, stream(1).normal);
  const wrapped = times(41, (i) => logs.slice(5 * i, 5 * i + 5).join(" "));
  const { m, curve } = advise(logs, { startup: 10, perSample: 1 });
  const advice = await adviceOn(wrapped);
  assert.deepEqual([advice.m, advice.curve], [m, curve]);
});

Deno.test("doubts about a pilot's scale and sign are in the JSON", async () => {
  const values = times(200, stream(1).exponential);
  const tiny = await adviceOn(values.map((value) => 1e-9 * value));
  assert.match(tiny.warnings.join(), /--scale natural/);
  const negated = await adviceOn(["nll", ...values.map((value) => 1250 + value)]);
  assert.match(negated.warnings.join(), /the sign is wrong/);
});

Deno.test("a wide pilot with −1e300 for zero gets the library's advice, and its doubts", async () => {
  const trace = times(100, stream(1).normal).flatMap((log) => [log, log, log]);
  const misses = trace.map(() => -Infinity);
  const by = [...trace.map(() => "a"), ...misses.map(() => "b")];
  const { m, warnings } = advise([...trace, ...misses], { startup: 10, perSample: 1, by });
  assert.match(warnings.join(), /repeat in runs.*too few non-zero/);
  const advice = await adviceOn(["a,b", ...trace.map((log) => `${log},-1e300`)], "--wide ");
  assert.deepEqual([advice.m, advice.warnings], [m, warnings]);
});
