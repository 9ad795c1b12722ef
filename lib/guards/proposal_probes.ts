// Whether a proposal depends on x and rng alone, and whether its ratio is a log.
import type { Warning } from "../check.ts";
import { resumeStream, type Rng, type RngState, stream } from "../random/rng.ts";
import type { Proposal } from "../mcmc/kernel.ts";
import { numbersOf } from "../mcmc/layout.ts";
import type { Study } from "../mcmc/study.ts";

const FEWEST_REPLAYS = 32;
/** A home-made adaptive proposal may wait this long before it adapts. */
const WALK = 5000;
const MAX_MILLISECONDS = 1000;
const ROUNDING = 1e-9;

const REMEMBERS: Warning = {
  code: "proposal-remembers",
  text:
    "The proposal remembers earlier calls, since the same x and rng gave other points. If it adapts then the chain is inexact, and with a generator of its own it cannot be resumed exactly: tune it in a separate run, and draw only from the rng that is passed in.",
};
const NOT_RANDOM: Warning = {
  code: "proposal-not-random",
  text:
    "The proposal ignores rng, so it takes the same step every time: draw from the rng that is passed in, not from a fixed seed.",
};
const NATURAL_RATIO: Warning = {
  code: "ratio-not-log",
  text:
    "The proposal's logRatio does not look like a log, as its values for a move and its reverse multiply to 1: return Math.log of the ratio.",
};

/** Whether the work draws anything from a stream in this state. */
export function drawsFrom(state: RngState, work: (rng: Rng) => unknown): boolean {
  const rng = resumeStream(state);
  work(rng);
  return JSON.stringify(rng.state()) !== JSON.stringify(state);
}

/**
 * What one call gives when it is repeated until nothing new comes: one point, or the few of a
 * systematic scan. Undefined if new points keep coming.
 */
function repertoire(replay: () => string, mostCalls: number): string[] | undefined {
  const deadline = performance.now() + MAX_MILLISECONDS;
  const points: string[] = [];
  const distinct = new Set<string>();
  let enough = FEWEST_REPLAYS;
  while (points.length < enough) {
    const point = replay();
    points.push(point);
    if (distinct.has(point)) continue;
    distinct.add(point);
    enough = Math.max(FEWEST_REPLAYS, 3 * points.length);
    const isLate = points.length > FEWEST_REPLAYS && performance.now() > deadline;
    if (points.length > mostCalls || isLate) return undefined;
  }
  return points;
}

function periodOf(points: readonly string[]): number {
  for (let period = 1; 2 * period <= points.length; period++) {
    if (points.every((point, i) => i < period || point === points[i - period])) return period;
  }
  return 1;
}

/** Give the proposal a history: that of a chain on the prior which refuses half its moves. */
function walk<X>(study: Study<X>, draw: Proposal<X>["draw"], start: X): void {
  const rng = stream(0, "probe's walk");
  const deadline = performance.now() + MAX_MILLISECONDS;
  let x = start;
  try {
    for (let step = 0; step < WALK && performance.now() < deadline; step++) {
      const proposed = draw(x, rng);
      const logAcceptance = study.model.logPrior(proposed) - study.model.logPrior(x);
      if (Math.log(2 * rng.uniform()) < Math.min(0, logAcceptance)) x = proposed;
    }
  } catch {
    // The proposal may need what only the estimator would have stored in x.
  }
}

/** A move that is not random is valid if it undoes itself, as a flip does. */
function drifts<X>(draw: Proposal<X>["draw"], start: X, origin: RngState): boolean {
  let end = start;
  const isRandom = drawsFrom(origin, (rng) => {
    end = draw(draw(start, rng), rng);
  });
  const reached = numbersOf(end);
  const hasMoved = (value: number, i: number): boolean =>
    Math.abs(value - reached[i]) > ROUNDING * Math.max(1, Math.abs(value));
  return !isRandom && numbersOf(start).some(hasMoved);
}

function hasNaturalRatio<X>({ model, proposal }: Study<X>, x: X, proposed: X): boolean {
  if (!proposal.logRatio || model.logPrior(proposed) === -Infinity) return false;
  const forward = proposal.logRatio(x, proposed);
  return forward > 0 && Math.abs(forward * proposal.logRatio(proposed, x) - 1) < ROUNDING;
}

function areAlike(before: readonly string[], after: readonly string[]): boolean {
  const early = new Set(before);
  return early.size === new Set(after).size && after.every((point) => early.has(point));
}

/** `drawsBefore` counts the draws that other probes have made. */
export function slipInProposal<X>(
  study: Study<X>,
  start: X,
  drawsBefore: number,
): Warning | undefined {
  const origin = stream(0, "probe's proposal").state();
  let calls = 0;
  function draw(x: X, rng: Rng): X {
    calls++;
    return study.proposal.draw(x, rng);
  }
  const replay = (): string => JSON.stringify(draw(start, resumeStream(origin)));
  const mostCalls = 200 + 30 * numbersOf(start).length;
  const before = repertoire(replay, mostCalls);
  if (!before) return REMEMBERS;
  walk(study, draw, start);
  const after = repertoire(replay, mostCalls);
  if (!after || !areAlike(before, after)) return REMEMBERS;
  const isScan = new Set(before).size > 1;
  if (!isScan && drifts(draw, start, origin)) return NOT_RANDOM;
  if (hasNaturalRatio(study, start, draw(start, resumeStream(origin)))) return NATURAL_RATIO;
  // A scan's counter is left where it was found.
  const period = periodOf(before);
  while ((drawsBefore + calls) % period !== 0) replay();
}
