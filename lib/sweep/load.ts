// Finding a study's module, and importing it.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../check.ts";
import type { StudySpec } from "../mcmc/spec.ts";

/** A module whose default export is a study, or a function from options to one. */
export interface StudyModule {
  url: string;
  options: Record<string, unknown>;
  /** Its text changes between releases, so a folder knows it by its fingerprint alone. */
  isBuiltIn?: boolean;
}

/** Node escapes [ ] ^ | ~ in a file's URL and Deno does not. Two spellings would load the library twice. */
const NEEDLESS_ESCAPES = /%(5B|5D|5E|7C|7E)/gi;

export function moduleUrl(location: URL | string): string {
  if (location instanceof URL || /^file:/.test(location)) return String(location);
  return pathToFileURL(resolve(location)).href.replace(NEEDLESS_ESCAPES, decodeURIComponent);
}

export async function importSpec({ url, options }: StudyModule): Promise<StudySpec<unknown>> {
  const name = url.startsWith("file:") ? fileURLToPath(url) : url;
  if (url.startsWith("file:") && !existsSync(name)) {
    throw new InputError(
      `There is no file ${name}; give the path of a module that exports a study.`,
    );
  }
  const { default: exported } = await import(url).catch((cause) => {
    const reason = cause?.message ?? cause;
    throw new InputError(`${name} did not load: ${reason}`, { cause });
  });
  if (exported === undefined) {
    throw new InputError(`${name} has no default export; end it with "export default study;".`);
  }
  return typeof exported === "function" ? await exported(options) : exported;
}
