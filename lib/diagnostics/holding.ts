// How long a chain stays in one place. When these holding times are heavy-tailed, the longest that
// set the long-run rate have not happened yet, and the run's own ESS is too high.
import { mean } from "../numeric/arrays.ts";
import { evenMeans, type Stretches } from "./blocks.ts";
import { paretoShape } from "./pareto.ts";

/** The tail of a run's holding times, in bounded memory. */
export interface Holds {
  /** Iterations at the present state, so far. */
  current: number;
  /** How many holds have ended. */
  count: number;
  /** Holds no longer than this are not among the KEPT longest. */
  floor: number;
  longest: number[];
}

export interface HoldingTail {
  longest: number;
  /** The generalised Pareto shape; NaN where the holding times are unknown or too few to fit. */
  shape: number;
}

const KEPT = 1000;

/** The appendix notebook gives the rates of misses and false alarms that these three limits bring. */
const HEAVY_SHAPE = 0.4;
const LARGE_SHARE = 0.05;
const LONG_BESIDE_GEOMETRIC = 2.5;

/** With independence moves, a hold must also be this part of the run; see `isSticking`. */
const LONG_BESIDE_RUN = 0.01;

export function noHolds(): Holds {
  return { current: 0, count: 0, floor: 0, longest: [] };
}

function longestOf(holds: readonly number[]): number[] {
  return holds.toSorted((a, b) => b - a).slice(0, KEPT);
}

export function recordStep(holds: Holds, accepted: boolean): void {
  if (accepted && holds.current > 0) {
    holds.count++;
    if (holds.current > holds.floor) holds.longest.push(holds.current);
    holds.current = 0;
  }
  holds.current++;
  if (holds.longest.length === 2 * KEPT) {
    holds.longest = longestOf(holds.longest);
    holds.floor = holds.longest[KEPT - 1];
  }
}

/** The hold under way counts as it stands, since a run often ends in its longest. */
export function holdingTail({ current, count, longest }: Holds): HoldingTail {
  const tail = longestOf([...longest, current]);
  return { longest: tail[0], shape: paretoShape(tail, count + 1) ?? NaN };
}

/**
 * For a run that kept only its stretches' acceptance rates. A hold covers the stretches that accept
 * nothing, and as much of their two neighbours as those fall short of the mean rate.
 */
export function tailFromAcceptance(stretches: Stretches): HoldingTail {
  const rates = evenMeans(stretches);
  const usual = mean(rates);
  let longest = 0;
  let held = 0;
  for (const rate of rates) {
    const shortfall = rate === 0 ? 1 : Math.max(0, 1 - rate / usual);
    longest = Math.max(longest, held + shortfall);
    held = rate === 0 ? held + 1 : shortfall;
  }
  return { longest: Math.round(longest * stretches.lengths[0]), shape: NaN };
}

/** Whether the tail is heavy, and its longest hold is long enough to matter to the ESS. */
export function isSticking(
  { longest, shape }: HoldingTail,
  run: { iterations: number; acceptance: number; ess: number; hasIndependenceMoves?: boolean },
): boolean {
  const { iterations, acceptance, ess } = run;
  // Those moves shorten most holds and raise the ESS several times. A hold that the walk alone would
  // have had unremarked then stands out, though it moves the mean no further.
  if (run.hasIndependenceMoves && longest < LONG_BESIDE_RUN * iterations) return false;
  // A hold of h iterations, one sd from the mean, adds h²/n to a V/var of n/ESS.
  const share = ess * (longest / iterations) ** 2;
  if (!(share > LARGE_SHARE)) return false;
  if (!Number.isNaN(shape)) return shape > HEAVY_SHAPE;
  const longestGeometric = Math.log1p(acceptance * iterations) / acceptance;
  return longest > LONG_BESIDE_GEOMETRIC * longestGeometric;
}
