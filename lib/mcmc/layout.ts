// The numbers inside a point x, whether it is a list, an object or a mixture, as one flat list.

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function numbersOf(x: unknown): number[] {
  if (typeof x === "number") return [x];
  return isContainer(x) ? Object.values(x).flatMap(numbersOf) : [];
}

/** The keys that lead to each number, in the order of `numbersOf`. */
export function pathsOf(x: unknown): (string | number)[][] {
  if (typeof x === "number") return [[]];
  if (!isContainer(x)) return [];
  const entries = Array.isArray(x) ? [...x.entries()] : Object.entries(x);
  return entries.flatMap(([key, part]) => pathsOf(part).map((path) => [key, ...path]));
}

/** As the model's own code would write it: x[0], sigma or beta[1]. */
export function nameOf(path: readonly (string | number)[]): string {
  const parts = path.map((key) => typeof key === "number" ? `[${key}]` : `.${key}`);
  const written = parts.join("");
  return written.startsWith(".") ? written.slice(1) : "x" + written;
}

export function valueAt(x: unknown, path: readonly (string | number)[]): number {
  let part = x;
  for (const key of path) part = (part as Record<string | number, unknown>)[key];
  return part as number;
}

/** A new point with the shape of `template`, and these numbers. */
export function withNumbers<X>(template: X, numbers: readonly number[]): X {
  let used = 0;
  function rebuilt(part: unknown): unknown {
    if (typeof part === "number") return numbers[used++];
    if (Array.isArray(part)) return part.map(rebuilt);
    if (!isContainer(part)) return part;
    const entries = Object.entries(part).map(([key, inner]) => [key, rebuilt(inner)]);
    return Object.fromEntries(entries);
  }
  return rebuilt(template) as X;
}

/** Whether its numbers are whole. It looks only so deep, since a state may be linked to itself. */
export function isDiscrete(x: unknown, depth: number = 4): boolean {
  if (typeof x === "number") return Number.isInteger(x);
  if (!isContainer(x) || depth === 0) return true;
  return Object.values(x).every((part) => isDiscrete(part, depth - 1));
}
