// Everything that the pages share: the script, the styles, the fonts and their notices.
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT } from "../cli/process.ts";
import { pageScript } from "../panels/bundle.ts";
import { notices, withDependencies } from "./notices.ts";
import { mathsStyles, pageCss } from "./styles.ts";

/** The shared files, by their paths in the site. */
export async function assets(): Promise<Record<string, string | Uint8Array>> {
  const { css, fonts, originals } = mathsStyles();
  const script = await pageScript("site");
  // The WebAssembly in the script is compiled with AssemblyScript's standard library.
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  const carried = [...withDependencies(script.sources), ...originals, compiler];
  const files: Record<string, string | Uint8Array> = {
    ".nojekyll": "",
    "LICENSE.txt": Deno.readFileSync(join(ROOT, "LICENSE")),
    "NOTICES.txt": notices(carried, originals),
    "assets/live.js": "/*! Licences: ../LICENSE.txt and ../NOTICES.txt */\n" + script.code,
    "assets/katex.css": css,
    "assets/site.css": pageCss("panels/panel.css"),
  };
  for (const [path, font] of Object.entries(fonts)) files[`assets/${path}`] = font;
  return files;
}
