// Maps between a parameter's natural scale and the whole line, on which the sampler moves.
import { logistic, softplus } from "../numeric/special.ts";

export interface Scale {
  low: number;
  high: number;
  /** Strictly between the bounds, even where the exact value would round to one of them. */
  natural(free: number): number;
  free(natural: number): number;
  /** log |d natural / d free| */
  logJacobian(free: number): number;
}

/** The least double that has full precision. Its reciprocal is finite. */
const TINY = 2 ** -1022;
/** On a log scale, the natural value is held at its largest beyond this. */
export const LARGEST_LOG: number = -Math.log(TINY);

/** A step that is just large enough to leave this bound. */
function gapAt(bound: number): number {
  return Math.max(TINY, Math.abs(bound) * Number.EPSILON);
}

const LINE: Scale = {
  low: -Infinity,
  high: Infinity,
  natural: (free) => free,
  free: (natural) => natural,
  logJacobian: () => 0,
};

/** The log of the distance from one bound. `side` is 1 above the bound, and −1 below it. */
function logScale(bound: number, side: 1 | -1): Scale {
  const gap = gapAt(bound);
  return {
    low: side === 1 ? bound : -Infinity,
    high: side === 1 ? Infinity : bound,
    natural: (free) => bound + side * Math.min(Math.max(Math.exp(free), gap), 1 / TINY),
    free: (natural) => Math.log(side * (natural - bound)),
    logJacobian: (free) => free,
  };
}

function logitScale(low: number, high: number): Scale {
  const width = high - low;
  const logWidth = Math.log(width);
  const lowGap = gapAt(low);
  const highGap = gapAt(high);
  return {
    low,
    high,
    natural(free): number {
      // Measured from the nearer bound, which keeps the digits of a value close to it.
      const distance = width * logistic(-Math.abs(free));
      return free < 0 ? low + Math.max(distance, lowGap) : high - Math.max(distance, highGap);
    },
    free: (natural) => Math.log(natural - low) - Math.log(high - natural),
    logJacobian: (free) => logWidth - softplus(free) - softplus(-free),
  };
}

/** The identity, a log or a logit, as the bounds require. */
export function scaleBetween(low: number, high: number): Scale {
  if (low === -Infinity) return high === Infinity ? LINE : logScale(high, -1);
  return high === Infinity ? logScale(low, 1) : logitScale(low, high);
}
