// Latent values as the columns of a table, named as R's posterior reads an array: I[3], or z[3,0].

/** A variable's name, a place within it, and the number there. */
export interface Value {
  name: string;
  indices: readonly number[];
  value: number;
}

export type Values = readonly Value[];

/** A state may be linked to its whole history. */
const MAX_DEPTH = 4;

/**
 * A copy of every number in `source`, with true and false as 1 and 0. Its keys make the names, and
 * `fallback` names what has none.
 */
export function valuesIn(source: unknown, fallback: string, first: readonly number[] = []): Values {
  const found: Value[] = [];
  function visit(part: unknown, name: string, indices: readonly number[], depth: number): void {
    if (typeof part === "number" || typeof part === "boolean") {
      found.push({ name: name || fallback, indices, value: Number(part) });
    }
    if (typeof part !== "object" || part === null || depth === MAX_DEPTH) return;
    if (Array.isArray(part) || ArrayBuffer.isView(part)) {
      const list = part as unknown[];
      list.forEach((inner, i) => visit(inner, name, [...indices, i], depth + 1));
      return;
    }
    for (const [key, inner] of Object.entries(part)) {
      visit(inner, name ? `${name}.${key}` : key, indices, depth + 1);
    }
  }
  visit(source, "", first, 0);
  return found;
}

export function columnName({ name, indices }: Value): string {
  const place = indices.join(",");
  return place ? `${name}[${place}]` : name;
}
