// Telling a model by the text of the user's files. That notices an edit which the fingerprint's few
// draws would miss, such as to a distant bound of the prior.
import { realpathSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import jsTokens from "js-tokens";
import { digest, readIfPresent } from "./files.ts";

export interface ModelFiles {
  /** A digest of the module and of the user's files that it imports, without comments or layout. */
  code: string;
  /** A digest of the module's whole text, by which the command knew it in formats 1 to 3. */
  source: string;
}

const SCRIPT = /\.([cm]?[jt]sx?|json)$/i;
const LAYOUT = /Comment$|^WhiteSpace$|^LineTerminatorSequence$/;
const MAIN_BLOCK = ["if", "(", "import", ".", "meta", ".", "main", ")", "{"];
const CLOSERS = [")", "]", "}"];

/** A script's tokens, alike whichever quotes, semicolons and last commas a formatter chose. */
function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  for (const { type, value } of jsTokens(text)) {
    if (LAYOUT.test(type) || value === ";") continue;
    if (CLOSERS.includes(value) && tokens.at(-1) === ",") tokens.pop();
    tokens.push(type === "StringLiteral" ? '"' + value.slice(1, -1) + '"' : value);
  }
  return tokens;
}

/** A module may start its own sweep under `if (import.meta.main) {…}`, which no worker runs. */
function withoutMainBlock(tokens: string[]): string[] {
  const start = tokens.findIndex((_, i) => MAIN_BLOCK.every((word, k) => tokens[i + k] === word));
  if (start < 0) return tokens;
  let end = start + MAIN_BLOCK.length;
  for (let depth = 1; depth > 0 && end < tokens.length; end++) {
    if (tokens[end] === "{") depth++;
    if (tokens[end] === "}") depth--;
  }
  return tokens.toSpliced(start, end - start);
}

function isSpecifier(tokens: readonly string[], i: number): boolean {
  if (!tokens[i].startsWith('"')) return false;
  const isDynamic = tokens[i - 1] === "(" && tokens[i - 2] === "import";
  return isDynamic || tokens[i - 1] === "from" || tokens[i - 1] === "import";
}

/** Whether a file is neither in our library nor in a package. `paths` is the system's own. */
export function isUsersFile(file: string, library: string, paths: typeof path = path): boolean {
  const fromLibrary = paths.relative(library, file);
  const isOutside = paths.isAbsolute(fromLibrary) || fromLibrary.startsWith(".." + paths.sep);
  return isOutside && !file.split(paths.sep).includes("node_modules");
}

/** The user's file that an import names, directly or through an import map. */
function importedFile(specifier: string, importer: string): string | undefined {
  try {
    const isRelative = /^\.{0,2}\//.test(specifier);
    const url = isRelative ? new URL(specifier, importer).href : import.meta.resolve(specifier);
    const library = realpathSync(new URL("../", import.meta.url));
    return isUsersFile(realpathSync(fileURLToPath(url)), library) ? url : undefined;
  } catch {
    // It is no file on this machine. If it should be, loading the module will say so.
    return undefined;
  }
}

/** Undefined if the module is no file. Paths are left out, so that a project can be moved. */
export function modelFiles(url: string): ModelFiles | undefined {
  const moduleText = url.startsWith("file:") ? readIfPresent(fileURLToPath(url)) : undefined;
  if (moduleText === undefined) return undefined;
  const digests: string[] = [];
  // A set's loop also visits what is added on the way.
  const files = new Set([url]);
  for (const file of files) {
    const name = fileURLToPath(file);
    const text = (readIfPresent(name) ?? "").replaceAll("\r\n", "\n");
    const tokens = SCRIPT.test(name) ? withoutMainBlock(tokensOf(text)) : [text];
    for (const specifier of tokens.filter((_, i) => isSpecifier(tokens, i))) {
      const imported = importedFile(specifier.slice(1, -1), file);
      if (imported) files.add(imported);
    }
    digests.push(digest(JSON.stringify(tokens.filter((_, i) => !isSpecifier(tokens, i)))));
  }
  return { code: digest(digests.join()), source: digest(moduleText).slice(0, 12) };
}

/** Only what was stored is compared: no digest made today can vouch for an older folder. */
export function sameFiles(stored: Partial<ModelFiles>, found: ModelFiles | undefined): boolean {
  if (stored.source) return stored.source === found?.source;
  return !stored.code || !found || stored.code === found.code;
}
