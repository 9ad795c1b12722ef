// A study's `starts`: read by the names in `start`, and each named if it cannot be used.
import { InputError, type Warning } from "../check.ts";
import { nameOf, pathsOf, valueAt, withNumbers } from "../mcmc/layout.ts";
import type { Study } from "../mcmc/study.ts";

function described<X>({ natural }: Study<X>, point: X, index: number): string {
  const position = JSON.stringify(natural ? natural(point) : point);
  return `starts[${index}] is ${position}`;
}

/** How the point's numbers differ from those of `start`, if they do. */
function mismatch<X>(start: X, point: X): string | undefined {
  const wanted = new Set(pathsOf(start).map(nameOf));
  const given = new Set(pathsOf(point).map(nameOf));
  const missing = [...wanted].find((name) => !given.has(name));
  if (missing) return `which has no ${missing}`;
  const extra = [...given].find((name) => !wanted.has(name));
  return extra && `but start has no ${extra}`;
}

function isAllowed<X>({ model }: Study<X>, point: X): boolean {
  try {
    return model.logPrior(structuredClone(point)) > -Infinity;
  } catch {
    return false;
  }
}

/** For a walk that is to be learnt: each start with its keys in the order of `start`. */
export function startsByName<X>(study: Study<X>): X[] | undefined {
  return study.starts?.map((point, index) => {
    const opening = described(study, point, index);
    const difference = mismatch(study.start, point);
    if (difference) {
      throw new InputError(`${opening}, ${difference}; give it the same parameters as start.`);
    }
    const numbers = pathsOf(study.start).map((path) => valueAt(point, path));
    const ordered = withNumbers(study.start, numbers);
    if (isAllowed(study, ordered)) return ordered;
    throw new InputError(
      `${opening}, where the prior is zero; move it to where the prior has mass.`,
    );
  });
}

/** A study's own proposal may move between points of different shapes, so this only warns. */
export function doubtfulStarts<X>(study: Study<X>): Warning[] {
  return (study.starts ?? []).flatMap((point, index) => {
    if (isAllowed(study, point)) return [];
    const opening = described(study, point, index);
    const fault = mismatch(study.start, point) ?? "where the prior is zero";
    const text = `${opening}, ${fault}: a replicate cannot begin there, so mend it or remove it.`;
    return [{ code: "bad-start", text }];
  });
}
