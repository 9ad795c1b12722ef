import assert from "node:assert/strict";
import { ourClaims, verdictsByChapter } from "./verdicts.ts";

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

Deno.test("each chapter's counts show while it is folded, and leave out our own claims", () => {
  const [totals, , study] = verdictsByChapter(CHAPTERS);
  assert.match(
    totals.paragraphs[0],
    /^Of the 5 .*: 2 agree, 1 reproduced, 1 undecided and 1 differs\.$/,
  );
  assert.deepEqual(study.tags.map(({ tone }) => tone), ["good", "mixed", "bad", undefined]);
  assert.equal(study.tags.at(-1).href, "04-study.ipynb");
  assert.deepEqual(study.views.map(({ rows }) => rows.length), [3]);
});

Deno.test("our claims have a list of their own, which shows a failure while it is folded", () => {
  const { tags, views: [{ rows }] } = ourClaims(CHAPTERS);
  assert.deepEqual(tags, [{ text: "1 of 2 passed", tone: "mixed" }]);
  assert.deepEqual(rows.map((row) => row.at(-1).text), ["Passed", "Failed"]);
  assert.equal(ourClaims(CHAPTERS.slice(0, 1)).tags[0].tone, "good");
});
