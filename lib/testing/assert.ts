import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { InputError } from "../check.ts";

/** Relative, but absolute for values under 1. */
export function assertClose(actual: number, expected: number, tolerance = 1e-9, label = ""): void {
  const allowed = tolerance * Math.max(1, Math.abs(expected));
  assert.ok(
    Math.abs(actual - expected) <= allowed,
    `${label} ${actual} is not within ${allowed} of ${expected}`,
  );
}

/** Four standard errors, which a correct estimate exceeds once in 16,000. */
export function assertWithinError(
  actual: number,
  expected: number,
  standardError: number,
  label = "",
): void {
  const z = (actual - expected) / standardError;
  const distance = z.toFixed(1);
  assert.ok(Math.abs(z) < 4, `${label} ${actual} is ${distance} standard errors from ${expected}`);
}

export function assertRefuses(work: () => unknown, message: RegExp): void {
  assert.throws(work, (error: Error) => {
    assert.ok(error instanceof InputError, `${error.stack} is not an InputError`);
    assert.match(error.message, message);
    return true;
  });
}

/** What the work says through console.warn, which is kept off the terminal. */
export async function warningsOf(work: () => unknown): Promise<string[]> {
  const { warn } = console;
  const warnings: string[] = [];
  console.warn = (message) => warnings.push(message);
  try {
    await work();
  } finally {
    console.warn = warn;
  }
  return warnings;
}

/** Do the work while some of an object's members are replaced. */
export async function replacing<T>(owner: object, replacements: object, work: () => T): Promise<T> {
  const originals = Object.keys(replacements).map((name) => [name, Reflect.get(owner, name)]);
  Object.assign(owner, replacements);
  try {
    return await work();
  } finally {
    Object.assign(owner, Object.fromEntries(originals));
  }
}

export function fixturePath(name: string): string {
  return fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
}

export function fixture(name: string): string {
  return Deno.readTextFileSync(fixturePath(name));
}
