import { best } from "../../numeric/arrays.ts";
import { listeners, withListener, type Zero } from "./listeners.ts";

/** An estimator calls this as it gives up. In a run that is an ordinary rejection, and nobody listens. */
export function reportZero(kind: Zero["kind"], index: number): void {
  listeners.zeros?.push({ kind, index });
}

/**
 * A sentence on where the estimates that `work` makes became zero, or "" if none said where. It
 * names the furthest place that any reached, since a datum that is impossible stops them all.
 */
export function whereZero(work: () => unknown): string {
  const zeros: Zero[] = [];
  withListener("zeros", zeros, work);
  if (zeros.length === 0) return "";
  const { kind, index } = best(zeros, (zero) => zero.index);
  const place = kind === "time"
    ? `Every particle had zero weight by t = ${index}`
    : `Every sample had zero weight for the subject i = ${index}, or an earlier one`;
  return `${place} (counting from 0): check that the model can give that observation.`;
}
