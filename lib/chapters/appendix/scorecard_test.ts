import assert from "node:assert/strict";
import { allFindings, scorecard } from "./scorecard.ts";

const FINDINGS = allFindings();

// A simulation may leave a claim open. An exact result that fails is a fault of ours.
Deno.test("no claim fails, on the evidence that the notebooks show", () => {
  const claims = FINDINGS.flatMap(({ claims, ours = [] }) => [...claims, ...ours]);
  assert.deepEqual(claims.filter(({ verdict }) => verdict === "Fails"), []);
});

Deno.test("the scorecard gathers every chapter, in order", () => {
  const files = [...Deno.readDirSync(new URL("../../../notebooks", import.meta.url))];
  const chapters = files.map(({ name }) => name).filter((name) => /^0[1-7].*\.ipynb$/.test(name));
  assert.deepEqual(FINDINGS.map(({ chapter }) => chapter + ".ipynb"), chapters.sort());
});

function claimsWith(verdicts) {
  return verdicts.map((verdict) => ({ states: verdict, computed: "", verdict }));
}

function chapter(name, papers, ours) {
  const [claims, own] = [papers, ours].map(claimsWith);
  return { chapter: name, title: name, finding: "A finding.", claims, ours: own };
}

const CHAPTERS = [
  chapter("01-exact", ["Agrees", "Agrees"], ["Agrees"]),
  chapter("04-study", ["Undecided", "Reproduced", "Differs"], ["Fails"]),
];

Deno.test("a chapter's counts show while it is folded, with a failure of ours counted apart", () => {
  const [totals, exact, study] = scorecard(CHAPTERS);
  assert.match(
    totals.paragraphs[0],
    /5 checks .*: 2 agree, 1 reproduced, 1 undecided and 1 differs/,
  );
  assert.deepEqual(exact.tags[1], { text: "ours: 1 of 1 passed", tone: "good" });
  assert.deepEqual(study.tags.at(-2), { text: "ours: 0 of 1 passed", tone: "mixed" });
  assert.equal(study.tags.at(-1).href, "04-study.ipynb");
  assert.deepEqual(study.views.map(({ rows }) => rows.length), [3, 1]);
});
