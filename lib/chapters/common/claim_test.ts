import assert from "node:assert/strict";
import { byInterval, exactFindings, findingsTables, gravest, tally } from "./claim.ts";

Deno.test("an interval decides a claim only when it lies wholly on one side", () => {
  const claimed = { least: 1, most: 2 };
  assert.equal(byInterval({ low: 1, high: 2 }, claimed), "Reproduced");
  assert.equal(byInterval({ low: 0.9, high: 1.5 }, claimed), "Undecided");
  assert.equal(byInterval({ low: 1.5, high: 2.1 }, claimed), "Undecided");
  assert.equal(byInterval({ low: 0, high: 3 }, claimed), "Undecided");
  assert.equal(byInterval({ low: 0, high: 0.9 }, claimed), "Differs");
  assert.equal(byInterval({ low: 2.1, high: 3 }, claimed), "Differs");
  assert.equal(byInterval({ low: NaN, high: NaN }, claimed), "Undecided");
  assert.equal(byInterval({ low: 5, high: 6 }, { least: 1 }), "Reproduced");
});

Deno.test("a claim in parts takes the gravest verdict, and no evidence decides nothing", () => {
  assert.equal(gravest(["Reproduced", "Reproduced"]), "Reproduced");
  assert.equal(gravest(["Reproduced", "Undecided"]), "Undecided");
  assert.equal(gravest(["Undecided", "Differs", "Reproduced"]), "Differs");
  assert.equal(gravest([]), "Undecided");
});

Deno.test("the tally counts each verdict that occurs", () => {
  const verdicts = ["Differs", "Reproduced", "Differs", "Fails"];
  const claims = verdicts.map((verdict) => ({ verdict }));
  assert.deepEqual(tally(claims).map(({ text }) => text), ["1 reproduced", "2 differ", "1 fails"]);
});

Deno.test("only the paper's general claims have a verdict", () => {
  const claim = { states: "It is so.", computed: "It is not.", verdict: "Differs" };
  const reports = [{ about: "The best m", paper: "200", reconstruction: "110" }];
  const tables = findingsTables({ claims: [claim], reports, ours: [claim] });
  const lastCells = tables.map(({ rows }) => rows[0].at(-1));
  assert.deepEqual(lastCells.map((cell) => cell.text ?? cell), ["Differs", "110", "Failed"]);
  assert.equal(findingsTables({ claims: [claim] }).length, 1);
});

Deno.test("a failure of our own claim changes the chapter's line too", () => {
  const [good, bad] = ["Agrees", "Fails"].map((verdict) => ({ verdict }));
  assert.equal(exactFindings("01", "All hold.", [good], [good]).finding, "All hold.");
  assert.match(exactFindings("01", "All hold.", [good], [bad]).finding, /1 of these 2/);
});
