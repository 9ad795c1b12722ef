// Telling a study by what it computes on fixed draws. That notices a change in the model, its data or
// its proposal, wherever they are kept, and ignores comments, layout and paths.
import type { Estimator } from "../mcmc/kernel.ts";
import { refuseLog } from "../guards/logs.ts";
import { Monitor } from "../guards/monitor.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { digest } from "./files.ts";

export interface Identity {
  /** From eight proposals. Folders of every format hold it, so its values must never change. */
  fingerprint: string;
  /** From further estimates, where those eight say little: a digest for each round of them. */
  behaviour: string[];
}

export interface IdentityOptions {
  /** The m to estimate at. */
  m: number;
  /** The behaviour to compare with, if one is known. An empty one asks for the fingerprint alone. */
  behaviour?: readonly string[];
}

const PROBES = 8;
/** Each round is twice as long as the last, so these make half a million estimates. */
const MAX_ROUNDS = 16;
const ENOUGH = { distinct: 7, hits: 500, milliseconds: 1000 };
/** A costly model has this long to show a few hits. */
const AT_LEAST = { hits: 5, milliseconds: 10_000 };
const DIGEST_LENGTH = 16;

/** Machines differ in the last bits of Math.log and its like. */
function roundedDigest(value: unknown): string {
  const rounded = (_: string, part: unknown): unknown =>
    typeof part === "number" ? part.toPrecision(8) : part;
  return digest(JSON.stringify(value, rounded));
}

/** How much some estimates can tell of the data. */
class Evidence {
  #counts = new Map<number, number>();
  #total = 0;
  #commonest = 0;
  #finite = 0;

  add(log: number): void {
    const count = (this.#counts.get(log) ?? 0) + 1;
    this.#counts.set(log, count);
    this.#total++;
    this.#commonest = Math.max(this.#commonest, count);
    if (log > -Infinity) this.#finite++;
  }

  /** Values that never repeat move with the data. Hits and misses do so only now and then. */
  isEnough(milliseconds: number): boolean {
    const distinct = this.#counts.size - Number(this.#counts.has(-Infinity));
    if (distinct === this.#finite && distinct >= ENOUGH.distinct) return true;
    const hits = this.#total - this.#commonest;
    const allowed = hits < AT_LEAST.hits ? AT_LEAST : ENOUGH;
    return hits >= ENOUGH.hits || milliseconds > allowed.milliseconds;
  }
}

interface FirstLook<X> {
  fingerprint: string;
  /** The proposals that the prior allows. */
  points: X[];
  evidence: Evidence;
  /** Whether the estimates drew from their stream; so they did, if there were none. */
  isNoisy: boolean;
}

function firstLook<X>(study: Study<X>, estimate: Estimator<X>): FirstLook<X> {
  const { starts, warmup, model, proposal, quantities, natural = (x) => x } = study;
  const start = structuredClone(study.start);
  const rng = stream(0, "fingerprint");
  const points: X[] = [];
  const evidence = new Evidence();
  let isNoisy = false;
  const probes = times(PROBES, () => {
    const x = proposal.draw(start, rng);
    const logPrior = model.logPrior(x);
    if (typeof logPrior !== "number") refuseLog("The log prior", logPrior, natural(x));
    if (logPrior === -Infinity) return [x];
    const before = JSON.stringify(rng.state());
    const logEstimate = estimate(x, rng);
    if (typeof logEstimate !== "number") refuseLog("The log estimate", logEstimate, natural(x));
    isNoisy ||= JSON.stringify(rng.state()) !== before;
    points.push(x);
    evidence.add(logEstimate);
    const logRatio = proposal.logRatio?.(start, x);
    return [x, logPrior, logEstimate, logRatio, Object.values(quantities).map((f) => f(x))];
  });
  const parts: unknown[] = [start, warmup, Object.keys(quantities), probes];
  if (starts) parts.push(starts);
  isNoisy ||= points.length === 0;
  return { fingerprint: roundedDigest(parts), points, evidence, isNoisy };
}

/** A digest of each round in turn. Half the estimates are at the start, where a run needs a hit. */
function* rounds<X>(
  study: Study<X>,
  estimate: Estimator<X>,
  { points, evidence }: FirstLook<X>,
): Generator<string, void> {
  const start = structuredClone(study.start);
  if (study.model.logPrior(start) === -Infinity) return;
  const rng = stream(0, "behaviour");
  const places = points.length > 0 ? points.flatMap((x) => [start, x]) : [start];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const changes: [number, number][] = [];
    let last: number | undefined;
    for (let i = 0; i < PROBES * 2 ** round; i++) {
      const log = estimate(places[i % places.length], rng);
      evidence.add(log);
      // In single precision, so that rounding on another machine makes no change of its own.
      if (Math.fround(log) !== last) changes.push([i, log]);
      last = Math.fround(log);
    }
    yield roundedDigest(changes).slice(0, DIGEST_LENGTH);
  }
}

/** Math.random is seeded meanwhile, so that a study which draws from it is still itself. */
function repeatably<T>(work: () => T): T {
  return new Monitor(stream(0, "Math.random").uniform).during(work);
}

export function fingerprint<X>(study: Study<X>, m: number): string {
  return identityOf(study, { m, behaviour: [] }).fingerprint;
}

/** Given a stored behaviour, it makes as many rounds as that has, however long they take. */
export function identityOf<X>(
  study: Study<X>,
  { m, behaviour: stored }: IdentityOptions,
): Identity {
  return repeatably(() => {
    const estimate = estimatorOf(study, m);
    const look = firstLook(study, estimate);
    const behaviour: string[] = [];
    const began = performance.now();
    function isSettled(): boolean {
      if (stored) return behaviour.length >= stored.length || !sameBehaviour(stored, behaviour);
      return look.evidence.isEnough(performance.now() - began);
    }
    // A study that draws nothing from its stream has no more to show.
    const remaining = look.isNoisy && !isSettled() ? rounds(study, estimate, look) : [];
    for (const round of remaining) {
      behaviour.push(round);
      if (isSettled()) break;
    }
    return { fingerprint: look.fingerprint, behaviour };
  });
}

/** A faster machine makes more rounds, so only those that both have are compared. */
export function sameBehaviour(
  stored: readonly string[] | undefined,
  found: readonly string[],
): boolean {
  return (stored ?? []).slice(0, found.length).every((round, i) => round === found[i]);
}

export function sameIdentity(stored: Partial<Identity>, found: Partial<Identity>): boolean {
  const isAlike = stored.fingerprint === found.fingerprint;
  return isAlike && sameBehaviour(stored.behaviour, found.behaviour ?? []);
}
