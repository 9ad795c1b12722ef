// Everything that the pages share: the script, the styles, the fonts and their notices.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ROOT } from "../cli/process.ts";
import { pageScript } from "../panels/bundle.ts";
import { notices, withDependencies } from "./notices.ts";

const STYLES = [
  "site/template/page.css",
  "site/template/prose.css",
  "site/template/results.css",
  "site/template/tables.css",
  "site/template/folds.css",
  "panels/panel.css",
];

/** The shared files, by their paths in the site. */
export async function assets(): Promise<Record<string, string | Uint8Array>> {
  const { resolve } = createRequire(import.meta.url);
  const katex = dirname(resolve("katex"));
  // Every current browser reads WOFF2, so the older formats are left out.
  const mathsCss = Deno.readTextFileSync(join(katex, "katex.min.css"))
    .replace(/,url\([^)]+\) format\("(woff|truetype)"\)/g, "");
  const fonts = [...mathsCss.matchAll(/url\((fonts\/[^)]+)\)/g)].map(([, path]) => path);
  const originals = fonts.map((path) => join(katex, path.replace(/woff2$/, "ttf")));
  const script = await pageScript("site");
  // The WebAssembly in the script is compiled with AssemblyScript's standard library.
  const compiler = resolve("assemblyscript/package.json");
  const carried = [...withDependencies(script.sources), ...originals, compiler];
  const styles = STYLES.map((path) => Deno.readTextFileSync(join(ROOT, "tools", path)));
  const files: Record<string, string | Uint8Array> = {
    ".nojekyll": "",
    "LICENSE.txt": Deno.readFileSync(join(ROOT, "LICENSE")),
    "NOTICES.txt": notices(carried, originals),
    "assets/live.js": "/*! Licences: ../LICENSE.txt and ../NOTICES.txt */\n" + script.code,
    "assets/katex.css": mathsCss,
    "assets/site.css": styles.join("\n"),
  };
  for (const path of fonts) files[`assets/${path}`] = Deno.readFileSync(join(katex, path));
  return files;
}
