import assert from "node:assert/strict";
import { wordsHtml } from "./html.ts";

Deno.test("settings and intervals are kept whole, and markup in them stays text", () => {
  const html = wordsHtml("At c₀/c₁ = 1,000, it is 0.2 (−0.1, 0.5); <b> = 3.");
  const kept = [...html.matchAll(/<span class="whole">(.*?)<\/span>/g)].map(([, words]) => words);
  assert.deepEqual(kept, ["c₀/c₁ = 1,000", "(−0.1, 0.5)"]);
  assert.doesNotMatch(html, /<b>/);
});
