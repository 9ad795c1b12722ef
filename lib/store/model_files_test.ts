import assert from "node:assert/strict";
import { win32 } from "node:path";
import { pathToFileURL } from "node:url";
import { sweep } from "../sweep/sweep.ts";
import { inTemporaryFolder } from "../testing/folders.ts";
import { LIBRARY, writeFiles } from "../testing/modules.ts";
import { digest, readSealed, writeSealed } from "./files.ts";
import { isUsersFile, modelFiles } from "./model_files.ts";
import { readSettings, settingsDigests } from "./settings.ts";

const MODEL = `
  import { randomWalk } from "${LIBRARY}";
  import { bound } from "./prior.ts";
  const logWeights = (_, m) => Array(m).fill(0);
  export default {
    model: { logPrior: ([x]) => Math.abs(x) < bound() ? 0 : -Infinity, logWeights },
    proposal: randomWalk([1]),
    start: [0],
  };`;
const priorWith = (bound) => `export const bound = () => ${bound};`;

function codeOf(folder, files) {
  return modelFiles(pathToFileURL(writeFiles(folder, files)).href).code;
}

Deno.test("a distant bound in an imported file is noticed, and a comment is not", () =>
  inTemporaryFolder(async (folder) => {
    const path = writeFiles(folder, { "model.ts": MODEL, "prior.ts": priorWith(50) });
    const run = (iterations) => sweep(path, { m: 1, iterations, out: `${folder}/out` });
    await run(100);
    writeFiles(folder, { "prior.ts": priorWith(60) });
    await assert.rejects(run(200), /code has changed/);
    writeFiles(folder, { "model.ts": "// Mine.\n" + MODEL, "prior.ts": priorWith("/* far */ 50") });
    assert.equal((await run(200))[0].iterations, 200);
  }));

Deno.test("a folder of an earlier release is judged by what it stored: the module's whole text", () =>
  inTemporaryFolder(async (folder) => {
    const out = `${folder}/out`;
    const path = writeFiles(folder, { "model.ts": MODEL, "prior.ts": priorWith(50) });
    const run = (iterations) => sweep(path, { m: 1, iterations, out });
    const [{ mean }] = await run(100);
    const options = { source: digest(MODEL).slice(0, 12) };
    const settings = { ...readSettings(out), options, code: undefined };
    const record = readSealed(`${out}/runs/m1-r1.json`);
    writeSealed(`${out}/settings.json`, settings);
    writeSealed(`${out}/runs/m1-r1.json`, { ...record, settings: settingsDigests(settings)[0] });

    writeFiles(folder, { "prior.ts": priorWith(60) });
    assert.equal((await run(100))[0].mean, mean);
    writeFiles(folder, { "model.ts": "// Mine.\n" + MODEL });
    await assert.rejects(run(100), /code has changed/);
  }));

Deno.test("an edit during tuning is refused, before any run is made", () =>
  inTemporaryFolder(async (folder) => {
    const bare = MODEL.replace("proposal: randomWalk([1]),", "");
    const path = writeFiles(folder, { "model.ts": bare, "prior.ts": priorWith(50) });
    const onProgress = () => writeFiles(folder, { "prior.ts": priorWith(60) });
    const edited = sweep(path, { m: 1, iterations: 100, out: `${folder}/out`, onProgress });
    await assert.rejects(edited, /changed while the sweep was starting/);
    assert.equal(readSettings(`${folder}/out`), undefined);
  }));

Deno.test("the digest ignores what a formatter does, and sees any change of meaning", () =>
  inTemporaryFolder((folder) => {
    const code = (text) => codeOf(folder, { "a.ts": text });
    const alike = [
      ["f('a', [1, 2])", 'f(\r\n  "a",\r\n  [1, 2,],\r\n);'],
      ["f(`a\nb`)", "f(`a\r\nb`) // Why."],
      ["f(); if (import.meta.main) { g({ n: 1 }) } h()", "f(); if (import.meta.main) { g(2) } h()"],
    ];
    const unlike = [
      ['f("http://a")', 'f("http://b")'],
      ["f(/[/*]a/, 1 /* */)", "f(/[/*]b/, 1 /* */)"],
      ["f(`${a} // b`)", "f(`${a} // c`)"],
      ["a - -b", "a-- * b"],
      ["if (import.meta.main) { g({}) } h(1)", "if (import.meta.main) { g({}) } h(2)"],
    ];
    for (const [a, b] of alike) assert.equal(code(a), code(b), a);
    for (const [a, b] of unlike) assert.notEqual(code(a), code(b), a);
  }));

Deno.test("imports are followed in every form, and round a circle", () =>
  inTemporaryFolder((folder) => {
    const forms = [
      'import "./b.ts"',
      "export * from './b.ts'",
      'const b = await import("./b.ts")',
      `import b from "${pathToFileURL(folder)}/b.ts"`,
    ];
    for (const form of forms) {
      const files = {
        "a.ts": form,
        "b.ts": 'import "./a.ts"; import "./y.csv" with { type: "text" }',
      };
      const [before, after] = ["//1", "//2"].map((y) => codeOf(folder, { ...files, "y.csv": y }));
      assert.notEqual(before, after, form);
    }
  }));

Deno.test("our library and packages are left out, on Windows too", async () => {
  await inTemporaryFolder((folder) => {
    const importing = (url) => codeOf(folder, { "a.ts": `import "${url}"` });
    assert.equal(importing(LIBRARY), importing("./absent.ts"));
  });
  const isUsers = (file) => isUsersFile(file, "C:\\Work\\averages\\lib", win32);
  assert.ok(isUsers("C:\\Work\\averages\\library\\prior.ts"));
  assert.ok(isUsers("D:\\prior.ts"));
  assert.ok(!isUsers("c:\\work\\averages\\lib\\mod.ts"));
  assert.ok(!isUsers("D:\\node_modules\\jstat\\index.js"));
});
