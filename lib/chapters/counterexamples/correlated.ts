// A correlated pseudo-marginal chain, small enough to solve, to which Theorem 1 does not apply.
import { checkChoice } from "../../check.ts";
import { acceptReject, type FiniteChain } from "../../exact/chain.ts";
import { spectralVariance } from "../../exact/spectrum.ts";
import { mean, times } from "../../numeric/arrays.ts";
import { checkRange } from "../common/ranges.ts";

/** Each estimate is a function of x and of its own u, which lies on a cycle of this many points. */
const CYCLE = 4;
/** For each way of proposing, the chance that a u moves 0, 1, 2 or 3 points round the cycle. */
const TURNS = { nudge: [1 / 2, 1 / 4, 0, 1 / 4], redraw: [1 / 4, 1 / 4, 1 / 4, 1 / 4] };
/** x is uniform on {0, 1}, and φ(x) = x. */
const PHI = [0, 1];
const TARGET_VARIANCE = 1 / 4;

/** The noise at each x and u: a high peak and a low one, with a valley on either side. */
function noiseTable(valley: number): number[][] {
  const high = 3 - valley;
  const low = 1 - valley;
  return [[high, valley, low, valley], [low, valley, high, valley]];
}

function correlatedChain(m: number, valley: number, turn: readonly number[]): FiniteChain {
  const noise = noiseTable(valley);
  const places = times(
    CYCLE ** m,
    (code) => times(m, (k) => Math.floor(code / CYCLE ** k) % CYCLE),
  );
  const states = [0, 1].flatMap((x) =>
    places.map((us) => ({ x, us, w: mean(us.map((u) => noise[x][u])) }))
  );
  return acceptReject(states, states.map(({ w }) => w), (from, to) => {
    const turns = from.us.map((u, k) => turn[(to.us[k] - u + CYCLE) % CYCLE]);
    const proposed = turns.reduce((product, chance) => product * chance, 1 / 2);
    return proposed * Math.min(1, to.w / from.w);
  });
}

export interface CorrelatedGain {
  /** ε */
  valley: number;
  /** The autocorrelation times with one estimate and with two. */
  single: number;
  pair: number;
  /** The factor by which the second estimate cuts V + var. */
  gain: number;
}

export function correlatedGain(valley: number, move: keyof typeof TURNS = "nudge"): CorrelatedGain {
  checkChoice("move", move, Object.keys(TURNS));
  checkRange("ε", valley, 1e-6, 0.9);
  const [single, pair] = [1, 2].map((m) =>
    spectralVariance(correlatedChain(m, valley, TURNS[move]), PHI) / TARGET_VARIANCE
  );
  return { valley, single, pair, gain: (single + 1) / (pair + 1) };
}
