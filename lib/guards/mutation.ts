// Noticing that a user's function changed a value in place. The value is compared with a copy, and is
// itself neither frozen nor replaced, so a function that leaves it alone behaves as if unwatched.
import { InputError } from "../check.ts";
import { warn } from "./monitor.ts";

/** These bound the work on a state that is huge, cyclic, or linked to its whole history. */
const MAX_PARTS = 10_000;
const MAX_DEPTH = 6;

/** A list of at most this many numbers is cheap enough to watch at every call. */
const SHORT_LIST = 64;

type Parts = Record<string | number, unknown> & { length?: number };

/** What an object or a list held. A list has no keys. */
class Imprint {
  parts: unknown[] = [];
  constructor(readonly keys: string[] | undefined, readonly size: number) {}
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function partsOf(value: object): Parts {
  if (Array.isArray(value)) return value as unknown as Parts;
  const isCollection = value instanceof Map || value instanceof Set;
  return (isCollection ? [...value] : value) as Parts;
}

/** A record of the value's contents, for `hasChanged`. What lies beyond the bounds is left out. */
export function imprintOf(
  value: unknown,
  depth: number = 0,
  budget: { left: number } = { left: MAX_PARTS },
): unknown {
  if (!isObject(value)) return value;
  if (depth > MAX_DEPTH) return undefined;
  const parts = partsOf(value);
  const keys = isList(parts) ? undefined : Object.keys(parts);
  const imprint = new Imprint(keys, keys?.length ?? parts.length ?? 0);
  for (let i = 0; i < imprint.size && budget.left > 0; i++) {
    budget.left--;
    const part = keys ? parts[keys[i]] : parts[i];
    imprint.parts.push(isObject(part) ? imprintOf(part, depth + 1, budget) : part);
  }
  return imprint;
}

/** Filling in a field that was absent or null, as a cache does, is no change. */
export function hasChanged(before: unknown, value: unknown): boolean {
  if (!(before instanceof Imprint)) {
    return before !== undefined && before !== null && !Object.is(before, value);
  }
  if (!isObject(value)) return true;
  const { keys, size } = before;
  const parts = partsOf(value);
  if (!keys && (parts.length ?? 0) !== size) return true;
  for (let i = 0; i < before.parts.length; i++) {
    const part = keys ? parts[keys[i]] : parts[i];
    if (part !== before.parts[i] && hasChanged(before.parts[i], part)) return true;
  }
  return false;
}

function partOf(imprint: unknown, key: string | number): unknown {
  if (!(imprint instanceof Imprint)) return undefined;
  return imprint.parts[imprint.keys ? imprint.keys.indexOf(String(key)) : Number(key)];
}

/**
 * Whether a number that the proposal chose has been overwritten. An estimator may store what it drew,
 * such as a latent path, over a placeholder: a value that is as in `current`, or as in the `earlier`
 * proposal.
 */
function isOverwritten(
  before: unknown,
  value: unknown,
  current: unknown,
  earlier: unknown,
): boolean {
  if (!(before instanceof Imprint)) {
    const varies = Number.isFinite(before) && Number.isFinite(earlier) && before !== earlier;
    return varies && before !== 0 && before !== current && before !== value;
  }
  const parts = isObject(value) ? partsOf(value) : {};
  const carried = isObject(current) ? partsOf(current) : {};
  return before.parts.some((part, i) => {
    const key = before.keys?.[i] ?? i;
    return isOverwritten(part, parts[key], carried[key], partOf(earlier, key));
  });
}

/** Answers yes at its first calls, and then once in each period: a prime, to keep out of step with scans. */
export function nowAndThen(first: number, period: number): () => boolean {
  let calls = 0;
  return () => {
    calls++;
    return calls <= first || calls % period === 0;
  };
}

/** Tells at which calls to watch a chain's state: always if that is cheap, otherwise now and then. */
export function watchSchedule(): (x: unknown) => boolean {
  const isDue = nowAndThen(200, 13);
  return (x) => {
    if (!isObject(x)) return false;
    const isCheap = isList(x) && x.length <= SHORT_LIST && typeof x[0] === "number";
    return isCheap || isDue();
  };
}

export function changedInPlace(culprit: string): InputError {
  return new InputError(
    `${culprit} changed x in place, which would corrupt the chain; work on a copy, such as [...x].`,
  );
}

/** Watches the current point, and then the proposed one, through some of a kernel's steps. */
export class StepWatch {
  #isDue = watchSchedule();
  /** The next function that this step will call; none if the step is not watched. */
  #awaits?: "draw" | "logPrior" | "others";
  #current: unknown;
  #currentBefore: unknown;
  #proposed: unknown;
  #proposedBefore: unknown;
  #proposedEarlier: unknown;

  beforeDraw(current: unknown): void {
    this.#awaits = this.#isDue(current) ? "draw" : undefined;
    if (!this.#awaits) return;
    this.#current = current;
    this.#currentBefore = imprintOf(current);
  }

  afterDraw(proposed: unknown): void {
    if (!this.#awaits) return;
    if (hasChanged(this.#currentBefore, this.#current)) {
      throw new InputError(
        "The proposal's draw changed x in place, or reused the array that it returned before; return a new one each time, such as x.map((value) => value + rng.normal()).",
      );
    }
    this.#awaits = "logPrior";
    this.#proposed = proposed;
    this.#proposedEarlier = this.#proposedBefore;
    this.#proposedBefore = imprintOf(proposed);
  }

  /** A prior that follows no draw is no part of a step, and its caller may have changed x. */
  afterPrior(): void {
    this.#awaits = this.#awaits === "logPrior" ? "others" : undefined;
    this.after("logPrior");
  }

  /** What was overwritten may be a placeholder or a workspace, so this only warns. */
  after(culprit: string): void {
    if (this.#awaits !== "others" || !this.#isCorrupted()) return;
    warn({
      code: "changed-in-place",
      text:
        `${culprit} changed x in place, which corrupts the chain if what changed is a parameter: work on a copy, such as [...x], and give any latent values a new, constant placeholder in each proposal.`,
    });
    // The functions that follow in this step are not to blame.
    this.#awaits = undefined;
  }

  #isCorrupted(): boolean {
    if (hasChanged(this.#currentBefore, this.#current)) return true;
    const before = this.#proposedBefore;
    if (!hasChanged(before, this.#proposed)) return false;
    return isOverwritten(before, this.#proposed, this.#current, this.#proposedEarlier);
  }
}
