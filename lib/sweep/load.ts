import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../check.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import type { Study } from "../mcmc/study.ts";
import { warmedStudy, type WarmUp } from "../tuning/warm_up.ts";
import { readIfPresent } from "../store/files.ts";

/** A module whose default export is a study, or a function from options to one. */
export interface StudyModule {
  url: string;
  options: Record<string, unknown>;
  tuning?: Pick<WarmUp, "walk" | "starts">;
}

/**
 * A notebook's kernel keeps a module once it is imported, whereas new workers read the file. So a
 * file that was saved since this process began is imported under a new name.
 */
function latestVersion(url: string): string {
  if (!url.startsWith("file:")) return url;
  const saved = statSync(fileURLToPath(url)).mtimeMs;
  if (saved < performance.timeOrigin) return url;
  const renamed = new URL(url);
  renamed.searchParams.set("saved", String(saved));
  return renamed.href;
}

export async function loadSpec({ url, options }: StudyModule): Promise<StudySpec<unknown>> {
  const name = url.startsWith("file:") ? fileURLToPath(url) : url;
  if (url.startsWith("file:") && readIfPresent(name) === undefined) {
    throw new InputError(
      `There is no file ${name}; give the path of a module that exports a study.`,
    );
  }
  const { default: exported } = await import(latestVersion(url)).catch((cause) => {
    const reason = cause?.message ?? cause;
    throw new InputError(`${name} did not load: ${reason}`, { cause });
  });
  if (exported === undefined) {
    throw new InputError(`${name} has no default export; end it with "export default study;".`);
  }
  return typeof exported === "function" ? await exported(options) : exported;
}

export async function loadStudy(module: StudyModule): Promise<Study<unknown>> {
  const spec = await loadSpec(module);
  return module.tuning ? warmedStudy(spec, module.tuning) : completeStudy(spec);
}
