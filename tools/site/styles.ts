// The styles and fonts of a page, on the site or exported.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ROOT } from "../cli/process.ts";

const SHARED = ["page", "prose", "results", "tables", "folds"];

/** The shared styles, and then a file of tools/. */
export function pageCss(extra: string): string {
  const paths = [...SHARED.map((name) => `site/template/${name}.css`), extra];
  return paths.map((path) => Deno.readTextFileSync(join(ROOT, "tools", path))).join("\n");
}

export interface MathsStyles {
  css: string;
  /** Each font, by its address in `css`. */
  fonts: Record<string, Uint8Array>;
  /** The paths of the fonts' TrueType originals, which hold their notices. */
  originals: string[];
}

export function mathsStyles(): MathsStyles {
  const katex = dirname(createRequire(import.meta.url).resolve("katex"));
  // Every current browser reads WOFF2, so the older formats are left out.
  const css = Deno.readTextFileSync(join(katex, "katex.min.css"))
    .replace(/,url\([^)]+\) format\("(woff|truetype)"\)/g, "");
  const paths = [...css.matchAll(/url\((fonts\/[^)]+)\)/g)].map(([, path]) => path);
  return {
    css,
    fonts: Object.fromEntries(paths.map((path) => [path, Deno.readFileSync(join(katex, path))])),
    originals: paths.map((path) => join(katex, path.replace(/woff2$/, "ttf"))),
  };
}
