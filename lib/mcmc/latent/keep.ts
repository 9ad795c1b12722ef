// Drawing a latent value by weight from the samples behind one estimate. Kept with that estimate, it
// has the exact posterior, however few the samples: Andrieu, Doucet and Holenstein (2010), Theorem 4.
import { InputError } from "../../check.ts";
import { logMeanExp } from "../../numeric/arrays.ts";
import { categorical } from "../../random/distributions.ts";
import type { Rng } from "../../random/rng.ts";
import { type Choice, listeners, type Recorder, withListener } from "./listeners.ts";
import { columnName, type Values, valuesIn } from "./values.ts";

const ROUNDING = 1e-9;

/** An index, drawn with a chance in proportion to its weight. Some weight must be positive. */
export function drawByWeight(logWeights: ArrayLike<number>, rng: Rng): number {
  const logTotal = logMeanExp(logWeights) + Math.log(logWeights.length);
  return categorical(Array.from(logWeights, (log) => Math.exp(log - logTotal)), rng);
}

/** Add what `choose` gives to the record. An estimator that runs inside it is not recorded. */
export function record(recorder: Recorder, choose: (rng: Rng) => Choice): number {
  const choice = withListener("recorder", undefined, () => choose(recorder.rng));
  recorder.choices.push(choice);
  return choice.logEstimate;
}

/**
 * Offer the latent values behind some log weights, from inside your own `logWeights` or estimator.
 * `sample(i)` gives those of the ith weight, such as `{ z: z[i] }`. It does nothing unless the run
 * keeps latent states.
 */
export function keepLatent(logWeights: ArrayLike<number>, sample: (i: number) => unknown): void {
  if (!(logWeights?.length > 0) || typeof sample !== "function") {
    throw new InputError(
      "keepLatent needs a list of log weights and a function; write keepLatent(logs, (i) => ({ z: z[i] })).",
    );
  }
  const { recorder } = listeners;
  if (!recorder) return;
  record(recorder, (rng) => {
    const logEstimate = logMeanExp(logWeights);
    if (!Number.isFinite(logEstimate)) return { logEstimate, values: [] };
    return { logEstimate, values: valuesIn(sample(drawByWeight(logWeights, rng)), "latent") };
  });
}

export function isSameLog(a: number, b: number): boolean {
  return Math.abs(a - b) <= ROUNDING * (1 + Math.abs(a));
}

/** The factors of a product each give their own values. Of an average's terms, one gives them all. */
function combined({ choices, rng }: Recorder, logEstimate: number): Values {
  const values = choices.flatMap((choice) => choice.values);
  const names = values.map(columnName);
  if (new Set(names).size === names.length) return values;
  const logs = choices.map((choice) => choice.logEstimate);
  if (choices.length > 1 && isSameLog(logEstimate, logMeanExp(logs))) {
    return choices[drawByWeight(logs, rng)].values;
  }
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  throw new InputError(
    `One estimate gave the latent value ${repeated} twice. If it multiplies several filters or factors, give each its own names; if it averages them, return their plain mean.`,
  );
}

/** Make one estimate, and draw the latent values that go with it. */
export function withLatentValues(estimate: () => number, rng: Rng): Choice {
  const recorder: Recorder = { rng, choices: [] };
  const logEstimate = withListener("recorder", recorder, estimate);
  return { logEstimate, values: combined(recorder, logEstimate) };
}
