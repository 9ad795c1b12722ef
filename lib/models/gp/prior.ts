// Independent normal priors with mean 0, on the six parameters.
import { checkPositive, InputError, shown } from "../../check.ts";
import { PARAMETERS } from "./definition.ts";

/** One standard deviation for μ, β₁ and β₂, or one for each of the six parameters. */
export type PriorSd = number | readonly number[];

/** μ, β₁ and β₂ come first; the rest describe the field. */
export const TREND_PARAMETERS = 3;

/** Under a wider prior the chain reaches ranges so long that K cannot be factored. */
const WIDEST_FOR_FIELD = 3;

/** The six standard deviations. `name` is what the caller calls the setting. */
export function priorSds(priorSd: PriorSd = 1, name: string = "priorSd"): number[] {
  const given = [priorSd].flat();
  for (const sd of given) checkPositive(name, sd);
  if (given.length === 1) return PARAMETERS.map((_, k) => k < TREND_PARAMETERS ? given[0] : 1);
  const list = shown(given.join());
  if (given.length !== PARAMETERS.length) {
    const all = PARAMETERS.join(", ");
    throw new InputError(
      `${name} is ${list}; give one number for mu, beta1 and beta2, or six for ${all}.`,
    );
  }
  if (given.slice(TREND_PARAMETERS).every((sd) => sd <= WIDEST_FOR_FIELD)) return given;
  throw new InputError(
    `${name} is ${list}; keep the last three at ${WIDEST_FOR_FIELD} or less. They are on a log scale, and wider priors reach covariances that cannot be computed.`,
  );
}

/** The log density, up to a constant. */
export function logPriorWith(priorSd?: PriorSd): (theta: readonly number[]) => number {
  const sds = priorSds(priorSd);
  return (theta) => {
    let squares = 0;
    for (let k = 0; k < theta.length; k++) {
      const z = theta[k] / sds[k];
      squares += z * z;
    }
    return -squares / 2;
  };
}
