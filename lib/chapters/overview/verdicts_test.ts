import assert from "node:assert/strict";
import { doubtsView, verdictsByChapter } from "./verdicts.ts";

function chapter(name, verdicts) {
  const claims = verdicts.map((verdict) => ({ states: verdict, computed: "", verdict }));
  return { chapter: name, title: name, finding: "A finding.", claims };
}

const CHAPTERS = [
  chapter("01-exact", ["Confirmed", "Confirmed"]),
  chapter("04-study", ["Undecided", "Reproduced", "Differs"]),
];

Deno.test("each chapter's counts show while it is folded", () => {
  const [totals, , study] = verdictsByChapter(CHAPTERS);
  assert.deepEqual(totals.paragraphs, [
    "Of 5 claims: 2 confirmed, 1 reproduced, 1 undecided and 1 differs.",
  ]);
  assert.deepEqual(study.tags.map(({ tone }) => tone), ["good", "mixed", "bad", undefined]);
  assert.equal(study.tags.at(-1).href, "04-study.ipynb");
});

Deno.test("the doubts are the claims that do not hold, with disagreements first", () => {
  const { rows } = doubtsView(CHAPTERS);
  assert.deepEqual(rows.map(([verdict]) => verdict.text), ["Differs", "Undecided"]);
  assert.equal(doubtsView(CHAPTERS.slice(0, 1)).type, "text");
});
