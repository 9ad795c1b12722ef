import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../cli/process.ts";

const LIB = join(ROOT, "lib");
const read = (...parts) => Deno.readTextFileSync(join(...parts));

/** The folders in the order of the manual's table, after the two files that all may use. */
function layers() {
  const [table] = read(ROOT, "docs/contributing.md").match(/^\| Folder of `lib\/`[^]*?\n\r?\n/m);
  const folders = [...table.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name);
  return ["check.ts", "runtime.ts", ...folders, "mod.ts", "notebook.ts"];
}

function specifiersIn(source) {
  const code = source.replace(/^\s*(\/\/|\/?\*).*/gm, "");
  const imports = code.matchAll(
    /(?:^(?:import|export|\})[^"\n]* from |^import |\bimport\()"(.+?)"/gm,
  );
  return [...imports].map(([, specifier]) => specifier);
}

/** What a file of lib/ imports from its own layer's successors, or from outside the layers. */
function wrongWay(file, source) {
  const order = layers();
  const rank = (path) => order.indexOf(path.split(sep)[0]);
  return specifiersIn(source).filter((specifier) => {
    if (!specifier.startsWith(".")) return false;
    const target = rank(relative(LIB, join(LIB, dirname(file), specifier)));
    return target < 0 || target > rank(file);
  });
}

const FILES = readdirSync(LIB, { recursive: true }).filter((file) =>
  file.endsWith(".ts") && !file.endsWith("_test.ts") && !file.startsWith("testing")
);

Deno.test("the imports of lib/ run one way, in the order of docs/contributing.md", () => {
  assert.ok(FILES.length > 0);
  for (const file of FILES) {
    assert.ok(layers().includes(file.split(sep)[0]), `${file} has no place in the table`);
    assert.deepEqual(wrongWay(file, read(LIB, file)), [], file);
  }
});

Deno.test("an import against the order is found, in any form", () => {
  const source = [
    'import { stream } from "../random/rng.ts";',
    'import {\n  type Figure,\n} from "../view/figure.ts";',
    'export * from "../mod.ts";',
    'import "../testing/assert.ts";',
    'const tool = await import("../../tools/lab.ts");',
  ].join("\n");
  const expected = ["../view/figure.ts", "../mod.ts", "../testing/assert.ts", "../../tools/lab.ts"];
  assert.deepEqual(wrongWay(join("mcmc", "kernel.ts"), source), expected);
});

/** A chain of imports that returns to its first file, types included; or undefined. */
function circleIn(importsOf) {
  const cleared = new Set();
  function visit(file, path) {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const next of importsOf.get(file) ?? []) {
      const circle = visit(next, [...path, file]);
      if (circle) return circle;
    }
    cleared.add(file);
  }
  return [...importsOf.keys()].map((file) => visit(file, [])).find(Boolean);
}

Deno.test("no files of lib/ or tools/ import each other in a circle", () => {
  const files = [LIB, join(ROOT, "tools")].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file))
  );
  const importsOf = new Map();
  for (const file of files.filter((file) => file.endsWith(".ts") && !file.endsWith("_test.ts"))) {
    const local = specifiersIn(read(file)).filter((specifier) => specifier.startsWith("."));
    importsOf.set(file, local.map((specifier) => join(dirname(file), specifier)));
  }
  assert.equal(circleIn(importsOf), undefined);
});

Deno.test("a circle is found, and two routes to one file are none", () => {
  const diamond = new Map([["a", ["b", "c"]], ["b", ["d"]], ["c", ["d"]]]);
  assert.equal(circleIn(diamond), undefined);
  assert.deepEqual(circleIn(diamond.set("d", ["c"])), ["d", "c", "d"]);
});

Deno.test("package.json has the version of deno.json, and every package that lib/ imports", () => {
  assert.deepEqual([manifest.name, manifest.version], [config.name, config.version]);
  const specifiers = new Set(FILES.flatMap((file) => specifiersIn(read(LIB, file))));
  const packages = [...specifiers].filter((specifier) => !/^(\.|node:)/.test(specifier));
  for (const name of packages) {
    const version = manifest.dependencies[name];
    assert.equal(`npm:${name}@${version}`, config.imports[name]);
  }
});
