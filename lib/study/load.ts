import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../check.ts";
import { checkStudy, estimatorOf, type Study } from "../mcmc/study.ts";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { digest, readIfPresent } from "./files.ts";

/** A module whose default export is a study, or a function from options to one. */
export interface StudyModule {
  url: string;
  options: Record<string, unknown>;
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

export async function loadStudy({ url, options }: StudyModule): Promise<Study<unknown>> {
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
  const study = typeof exported === "function" ? await exported(options) : exported;
  checkStudy(study);
  return study;
}

/**
 * A digest of what the study computes on fixed draws. It notices a change in the model, its data or
 * its proposal, and ignores comments and layout.
 */
export function fingerprint<X>(study: Study<X>, m: number): string {
  const { start, starts, warmup, model, proposal, quantities } = study;
  const rng = stream(0, "fingerprint");
  const estimate = estimatorOf(study, m);
  const probes = times(8, () => {
    const x = proposal.draw(start, rng);
    const logPrior = model.logPrior(x);
    if (logPrior === -Infinity) return [x];
    const logEstimate = estimate(x, rng);
    const logRatio = proposal.logRatio?.(start, x);
    return [x, logPrior, logEstimate, logRatio, Object.values(quantities).map((f) => f(x))];
  });
  const parts: unknown[] = [start, warmup, Object.keys(quantities), probes];
  if (starts) parts.push(starts);
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? value.toPrecision(8) : value;
  return digest(JSON.stringify(parts, rounded));
}
