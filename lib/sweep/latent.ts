// A run's latent states. An estimate depends only on x and the stream's state, so the run remembers
// that state, and makes the accepted estimate again, with a recorder, only when it keeps a draw.
import { InputError } from "../check.ts";
import type { Run } from "../diagnostics/run.ts";
import type { Estimator } from "../mcmc/kernel.ts";
import { isSameLog, withLatentValues } from "../mcmc/latent/keep.ts";
import { columnName } from "../mcmc/latent/values.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { type ResumableRng, resumeStream, stream } from "../random/rng.ts";
import type { KeptLatent, Replayable } from "../store/checkpoint.ts";

/** For each run. They are held in memory, and written whole at each checkpoint. */
const MAX_KEPT_NUMBERS = 2_000_000;

const NO_LATENT =
  "Latent states were asked for, but the study's estimator gave none. Use particleFilter or randomEffects with states made of numbers, or call keepLatent in your own code; see docs/filters.md.";
const NOT_REPEATABLE =
  "An estimate changed when it was made again from the same random numbers, so its latent states cannot be kept. Draw only from the rng that is passed in, and carry nothing over from one call to the next.";

export class LatentKeeper<X> {
  #kept?: KeptLatent;
  #latest?: Omit<Replayable, "iteration">;
  /** Those of the accepted estimate, once they have been drawn. */
  #values?: number[];

  constructor(private inner: Estimator<X>, private run: Run, saved?: KeptLatent) {
    this.#kept = saved;
  }

  /** For the kernel. It gives the inner estimator's numbers. */
  readonly estimator: Estimator<X> = (x, rng) => {
    const before = (rng as ResumableRng).state();
    const logEstimate = this.inner(x, rng);
    this.#latest = { rng: before, logEstimate };
    return logEstimate;
  };

  get kept(): KeptLatent {
    return this.#kept!;
  }

  /** The latest estimate is the chain's first. It is replayed at once, so that a refusal comes early. */
  begin(x: X, iteration: number): void {
    const accepted = { ...this.#latest!, iteration };
    const { names } = this.#replay(x, accepted);
    const { draws = 0, iterations } = this.run;
    const most = Math.floor(MAX_KEPT_NUMBERS / names.length);
    if (Math.min(draws, iterations) > most) {
      throw new InputError(
        `draws is ${draws}, too many with ${names.length} latent values in each; use at most ${most}, or report fewer values with reportLatent.`,
      );
    }
    this.#kept = { names, draws: [], accepted };
  }

  /** The latest estimate was accepted. */
  accept(iteration: number): void {
    this.kept.accepted = { ...this.#latest!, iteration };
    this.#values = undefined;
  }

  /** Add the latent states of the chain's current point. */
  keep(x: X): void {
    this.#values ??= this.#valuesAt(x);
    this.kept.draws.push(this.#values);
  }

  #valuesAt(x: X): number[] {
    const { names, values } = this.#replay(x, this.kept.accepted);
    const first = this.kept.names;
    const place = (names.length > first.length ? names : first).findIndex((_, i) =>
      names[i] !== first[i]
    );
    if (place < 0) return values;
    const name = first[place] ?? names[place];
    throw new InputError(
      `The latent value ${name} is not in the same place in every draw; have reportLatent return the same names and lengths each time.`,
    );
  }

  #replay(
    x: X,
    { rng, logEstimate, iteration }: Replayable,
  ): { names: string[]; values: number[] } {
    // Not the chain's stream: its next number decided the acceptance, and would bias the choice.
    const chooser = stream(this.run.seed, this.run.m, this.run.replicate, "latent", iteration);
    const again = withLatentValues(() => this.inner(x, resumeStream(rng)), chooser);
    if (!isSameLog(logEstimate, again.logEstimate)) throw new InputError(NOT_REPEATABLE);
    if (again.values.length === 0) throw new InputError(NO_LATENT);
    const stray = again.values.find(({ value }) => !Number.isFinite(value));
    if (stray) {
      const name = columnName(stray);
      throw new InputError(
        `The latent value ${name} is ${stray.value}; have reportLatent return only finite numbers.`,
      );
    }
    return { names: again.values.map(columnName), values: again.values.map(({ value }) => value) };
  }
}

/** Refuse before any tuning, if an estimate at the start shows that there are no latent states. */
export function checkHasLatent<X>(study: Study<X>, m: number): void {
  const rng = stream(0, "probe's latent states");
  const estimate = (): number => estimatorOf(study, m)(study.start, rng);
  let found: ReturnType<typeof withLatentValues>;
  try {
    if (study.model.logPrior(study.start) === -Infinity) return;
    found = withLatentValues(estimate, rng);
  } catch {
    // Tuning may yet find a point at which the model works, and otherwise reports the fault.
    return;
  }
  if (found.logEstimate > -Infinity && found.values.length === 0) throw new InputError(NO_LATENT);
}
