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

export async function loadStudy({ url, options }: StudyModule): Promise<Study<unknown>> {
  const name = url.startsWith("file:") ? fileURLToPath(url) : url;
  if (url.startsWith("file:") && readIfPresent(name) === undefined) {
    throw new InputError(
      `There is no file ${name}; give the path of a module that exports a study.`,
    );
  }
  const exported = await import(url).then((module) => module.default, (error) => {
    throw new InputError(`${name} did not load: ${error?.message ?? error}`, { cause: error });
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
  const rng = stream(0, "fingerprint"), estimate = estimatorOf(study, m), began = study.start;
  const probes = times(8, () => {
    const x = study.proposal.draw(began, rng), logPrior = study.model.logPrior(x);
    if (logPrior === -Infinity) return [x];
    return [
      x,
      logPrior,
      estimate(x, rng),
      study.proposal.logRatio?.(began, x),
      Object.values(study.quantities).map((f) => f(x)),
    ];
  });
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? value.toPrecision(8) : value;
  return digest(
    JSON.stringify([began, study.warmup, Object.keys(study.quantities), probes], rounded),
  );
}
