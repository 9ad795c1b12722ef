import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { ROOT } from "../cli/process.ts";
import { notices, withDependencies } from "./notices.ts";

const { resolve } = createRequire(import.meta.url);

Deno.test("notices come from the bundled packages and from the fonts themselves", () => {
  const font = join(dirname(resolve("katex")), "fonts/KaTeX_Main-Regular.ttf");
  const text = notices([resolve("seedrandom"), font, join(ROOT, "lib/mod.ts")], [font]);
  assert.deepEqual(text.match(/^\S+(?= \d+\.\d+\.\d+$)/gm), ["katex", "seedrandom"]);
  assert.match(text, /David Bau[^]*Permission is hereby granted/);
  assert.match(text, /^Copyright .*Design Science.*\n.*\nwith Reserved Font Name KaTeX_Main/m);
  assert.match(text, /SIL OPEN FONT LICENSE/);
});

Deno.test("a package that gives no licence stops the build", () =>
  inTemporaryFolder((folder) => {
    Deno.writeTextFileSync(join(folder, "package.json"), '{ "name": "a", "version": "1.0.0" }');
    assert.throws(() => notices([join(folder, "a.js")], []), /gives no licence/);
  }));

Deno.test("code that a package has inlined gets its own notice", () => {
  const text = notices(withDependencies([resolve("ml-matrix")]), []);
  assert.match(text, /^is-any-array \d/m);
  assert.match(text, /^ml-array-max \d/m);
});
