import { estimatorOf, type Study } from "../mcmc/study.ts";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { digest } from "./files.ts";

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
