import assert from "node:assert/strict";
import { doubtViews, verdictsByChapter } from "./verdicts.ts";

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

Deno.test("disagreements are in the open, and undecided claims are folded", () => {
  const [against, folded] = doubtViews(CHAPTERS);
  assert.deepEqual(against.rows.map(([claim]) => claim), ["04-study. Differs"]);
  assert.deepEqual(folded.views[0].rows.map(([claim]) => claim), ["04-study. Undecided"]);
  assert.equal(doubtViews([chapter("01-exact", ["Fails"])])[0].rows.length, 1);
  assert.deepEqual(doubtViews(CHAPTERS.slice(0, 1)).map(({ type }) => type), ["text"]);
});
