// A study's parameters as a plain vector, and the checks that a random walk can explore them.
import { InputError } from "../check.ts";
import { nameOf, numbersOf, pathsOf, withNumbers } from "../mcmc/layout.ts";
import type { Study } from "../mcmc/study.ts";
import { range } from "../numeric/arrays.ts";
import { forgiving, type Target, targetOf } from "./target.ts";

export interface Space {
  target: Target<number[]>;
  start: number[];
  names: string[];
}

/** Learning a covariance takes of the order of d² iterations, and each costs d². */
const MAX_PARAMETERS = 100;
/** From a millionth of a millionth of a parameter's size to a hundred times it; none is whole. */
const NUDGES = range(-12, 2).flatMap((power) =>
  [-1, 1].map((sign) => sign * 0.707107 * 10 ** power)
);

/** Each number's place in x, with the name of the quantity that reports it, if one does. */
function namesIn<X>({ start, quantities }: Study<X>): string[] {
  const point = numbersOf(start);
  return pathsOf(start).map((path, i) => {
    const place = nameOf(path);
    const marked = point[i] + 0.123456789;
    const x = withNumbers(start, point.with(i, marked));
    const reporter = Object.entries(quantities).find(([, quantity]) => {
      try {
        return quantity(x) === marked;
      } catch {
        // The marked point may lie outside the prior's support.
        return false;
      }
    });
    return reporter && reporter[0] !== place ? `${reporter[0]} (${place})` : place;
  });
}

function checkFree({ target, start, names }: Space): void {
  const fixed = names.filter((_, i) => {
    const size = Math.abs(start[i]) || 1;
    const nearby = NUDGES.map((nudge) => start.with(i, start[i] + nudge * size));
    return nearby.every((point) => target.logPrior(point) === -Infinity);
  });
  if (fixed.length === 0) return;
  const listed = fixed.join(" and ");
  throw new InputError(
    `${listed} cannot move: the prior is zero at every nearby value. Make a fixed parameter a constant of the model, and take it out of start. If it is discrete, or tied to others, give the study a proposal.`,
  );
}

export function spaceOf<X>(study: Study<X>): Space {
  const start = numbersOf(study.start);
  if (start.length === 0 || start.length > MAX_PARAMETERS) {
    throw new InputError(
      `start holds ${start.length} numbers, and a walk is learnt for 1 to ${MAX_PARAMETERS}; give the study a proposal.`,
    );
  }
  if (!(study.model.logPrior(study.start) > -Infinity)) {
    const position = JSON.stringify(study.start);
    throw new InputError(
      `The prior is zero at the start, x = ${position}; start where it has mass.`,
    );
  }
  const own = targetOf(study);
  const target = forgiving<number[]>({
    logPrior: (point) => own.logPrior(withNumbers(study.start, point)),
    estimator(m): ReturnType<Space["target"]["estimator"]> {
      const estimate = own.estimator(m);
      return (point, rng) => estimate(withNumbers(study.start, point), rng);
    },
  });
  const space = { target, start, names: namesIn(study) };
  checkFree(space);
  return space;
}
