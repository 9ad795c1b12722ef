import { mean, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import type { ExactHeat } from "./exact.ts";
import { PRIOR_SD } from "./solver.ts";

const PAIRS = 3000;

/** The α at which the exact chain accepts half its proposals, by bisection on fixed draws. */
export function halfAcceptanceAlpha({ posterior, logLikelihood }: ExactHeat): number {
  const rng = stream(1, "heat tuning");
  const pairs = times(PAIRS, () => {
    const x = posterior.draw(rng);
    return { x, current: logLikelihood(x), fresh: PRIOR_SD.map((sd) => sd * rng.normal()) };
  });
  let low = 0;
  let high = 1;
  for (let round = 0; round < 9; round++) {
    const beta = (low + high) / 2;
    const alpha = Math.sqrt(1 - beta * beta);
    const acceptance = mean(pairs.map(({ x, current, fresh }) => {
      const proposed = x.map((value, k) => alpha * value + beta * fresh[k]);
      return Math.min(1, Math.exp(logLikelihood(proposed) - current));
    }));
    if (acceptance > 0.5) low = beta;
    else high = beta;
  }
  return Math.sqrt(1 - ((low + high) / 2) ** 2);
}
