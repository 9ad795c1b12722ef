// The notices of the code and the fonts that the site carries, read from those files themselves.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../lib/check.ts";
import { ROOT } from "../cli/process.ts";

const DIVIDER = "\n\n" + "=".repeat(80) + "\n\n";

interface Manifest {
  name?: string;
  version?: string;
  dependencies?: Record<string, string>;
}

function manifestIn(folder: string): Manifest {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(Deno.readTextFileSync(path)) : {};
}

/** The folder of the package that a file belongs to, unless that is the project. */
function packageOf(path: string): string | undefined {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const { name, version } = manifestIn(folder);
    if (name && version) return join(folder, "/") === ROOT ? undefined : folder;
  }
}

/**
 * A file of each source's package, and of all that those depend on. A package may come with
 * its dependencies inlined, and then a source map need not show them.
 */
export function withDependencies(sources: readonly string[]): string[] {
  const folders = new Set(sources.flatMap((path) => packageOf(path) ?? []));
  for (const folder of folders) {
    const { resolve } = createRequire(join(folder, "package.json"));
    const names = Object.keys(manifestIn(folder).dependencies ?? {});
    for (const name of names) folders.add(packageOf(resolve(name))!);
  }
  return [...folders].map((folder) => join(folder, "package.json"));
}

/** A package's licence files or, if it has none, the part of its README that gives the licence. */
function licenceOf(folder: string): string {
  const read = (pattern: RegExp): string =>
    readdirSync(folder).filter((name) => pattern.test(name)).sort()
      .map((name) => Deno.readTextFileSync(join(folder, name))).join("\n");
  const licence = read(/^(licen[cs]e|copying|notice)/i) ||
    read(/^readme/i).match(/^#* *licen[cs]e\b[^]*/im)?.[0];
  if (licence) return licence.trim();
  throw new InputError(`The package in ${folder} gives no licence, so the site cannot carry it.`);
}

function packageNotice(folder: string): string {
  const { name, version } = manifestIn(folder);
  return `${name} ${version}\n\n` + licenceOf(folder);
}

/** A TrueType file holds its notice as UTF-16, at an even or an odd place. */
function fontNotice(path: string): string {
  const bytes = Deno.readFileSync(path);
  const text = [0, 1].map((start) => new TextDecoder("utf-16be").decode(bytes.subarray(start)));
  const pattern = /Copyright[^\n]*\nCopyright[^\n]*\nwith Reserved[^]*?Open Font License[^\n]*/;
  const notice = text.join().match(pattern)?.[0];
  if (notice) return notice.slice(notice.lastIndexOf("Copyright", notice.indexOf("\n")));
  throw new InputError(`The font ${path} has no Open Font License notice; look up its terms.`);
}

/** `sources` are paths of bundled files, and `fonts` are the fonts' TrueType originals. */
export function notices(sources: readonly string[], fonts: readonly string[]): string {
  const folders = new Set(sources.flatMap((path) => packageOf(path) ?? []));
  const fontNotices = new Set(fonts.map(fontNotice));
  const fontLicence = Deno.readTextFileSync(join(ROOT, "tools/site/font-licence.txt"));
  return [
    "These pages carry the following software and fonts, or parts of them.",
    ...[...folders].map(packageNotice).sort(),
    ["The fonts of the formulae", ...fontNotices, fontLicence].join("\n\n"),
  ].join(DIVIDER);
}
