import assert from "node:assert/strict";
import { allFindings } from "./chapters.ts";

const FINDINGS = allFindings();

// A simulation may leave a claim open. An exact result that fails is a fault of ours.
Deno.test("no claim fails, on the evidence that the notebooks show", () => {
  const claims = FINDINGS.flatMap(({ claims, ours = [] }) => [...claims, ...ours]);
  assert.deepEqual(claims.filter(({ verdict }) => verdict === "Fails"), []);
});

Deno.test("the overview gathers every chapter, in order", () => {
  const files = [...Deno.readDirSync(new URL("../../../notebooks", import.meta.url))];
  const chapters = files.map(({ name }) => name).filter((name) => /^0[1-7].*\.ipynb$/.test(name));
  assert.deepEqual(FINDINGS.map(({ chapter }) => chapter + ".ipynb"), chapters.sort());
});
