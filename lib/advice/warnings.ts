// When the advice cannot be taken as it stands, and what to do then.
import { shown, type Warning } from "../check.ts";
import { HEAVY_TAIL } from "../diagnostics/pareto.ts";
import type { Point } from "../diagnostics/summary.ts";
import type { Forecast } from "./forecast.ts";
import { NEEDS_PARTICLES } from "./guarantee.ts";
import { FEWEST_NON_ZERO, type PooledPilot } from "./pilot.ts";

/** Advice whose warnings still have their codes. The public advice has only their sentences. */
export type Coded<Advice> = Omit<Advice, "warnings"> & { warnings: Warning[] };

const SMALL = { size: 1000, effectiveSize: 30, averages: 20 };
/** Under this share, the advised m may not be within 10% of the best efficiency. */
const SURE = 0.9;
/** A power law of this Pareto shape has no variance. */
const INFINITE_VARIANCE = 0.5;
const MUCH_CONTRAST = 2;
const LABELS_SHOWN = 5;

/** What any prediction takes for granted of the pilot's points and of the sampler. */
export function samplerAssumptions(points: number, walk: Forecast["walk"]): string[] {
  const rate = walk.acceptance.toFixed(2);
  const parameters = walk.dimension === 1 ? "1 parameter" : `${walk.dimension} parameters`;
  return [
    points > 1
      ? `The ${points} points are typical of the posterior.`
      : "The noise varies little with position. It often grows away from the mode; a pilot at several points allows for that.",
    `The sampler mixes like a random walk on ${parameters} of a normal posterior, accepting ${rate} of its proposals without noise. The iterations and times for an effective sample depend on this more than m does.`,
  ];
}

export function assumptionsOf({ pilot, walk }: Forecast): string[] {
  return [
    "The estimate is an average of m independent samples from one distribution, not stratified or quasi-Monte Carlo ones.",
    NEEDS_PARTICLES,
    ...samplerAssumptions(pilot.points, walk),
  ];
}

function sizeWarning({ pilot, effectiveSize }: Forecast, m: number): Warning | undefined {
  const size = pilot.weights.length;
  if (size < SMALL.size) {
    return {
      code: "small-pilot",
      text: `The pilot is small, with ${size} estimates. Draw 20,000 or more.`,
    };
  }
  if (effectiveSize < SMALL.effectiveSize) {
    const few = Math.round(effectiveSize);
    return {
      code: "few-effective",
      text:
        `A few estimates carry the pilot: its effective size is ${few}. Draw ten times as many.`,
    };
  }
  const needed = SMALL.averages * m;
  if (size < needed) {
    return {
      code: "small-pilot",
      text: `The pilot is small beside m = ${m}. Draw at least ${needed} estimates.`,
    };
  }
}

function tailWarning(
  { pilot, paretoShape, steepening }: Forecast,
  advised: Point,
): Warning | undefined {
  const remedy = "Improve the estimator if you can, or draw a larger pilot.";
  const limit = steepening ? INFINITE_VARIANCE : HEAVY_TAIL;
  if (paretoShape !== null && paretoShape > limit) {
    const shape = paretoShape.toFixed(2);
    return {
      code: "heavy-tail",
      text:
        `The weights are heavy-tailed (Pareto shape ${shape}, above ${limit}). Rare large ones will make the chain stick, and the advice rests on a tail that the pilot has not seen. ${remedy}`,
    };
  }
  if (advised.low < SURE && pilot.weights.length >= SMALL.size) {
    const least = Math.round(100 * advised.low);
    return {
      code: "heavy-tail",
      text:
        `The weights are heavy-tailed enough to leave the best m in doubt: under tails that fit this pilot, m = ${advised.m} could reach as little as ${least}% of the best efficiency. ${remedy}`,
    };
  }
}

function sparseWarning({ sparse, points }: PooledPilot): Warning | undefined {
  if (sparse.length === 0) return undefined;
  const labels = sparse.slice(0, LABELS_SHOWN).map(shown);
  if (sparse.length > LABELS_SHOWN) labels.push("…");
  const listed = labels.join(", ");
  return {
    code: "sparse-points",
    text:
      `At ${sparse.length} of the ${points} points (${listed}) there are too few non-zero estimates to scale: under ${FEWEST_NON_ZERO}. The noise there may be worse than it looks; draw more at each point.`,
  };
}

function contrastWarning({ contrast }: PooledPilot): Warning | undefined {
  if (contrast < MUCH_CONTRAST) return undefined;
  const factor = contrast.toFixed(1);
  return {
    code: "uneven-noise",
    text:
      `The noise varies greatly between points: with one estimate, the chain would move ${factor} times as often at the quietest as at the noisiest. The advice pools them, so they must cover the posterior, its edges included.`,
  };
}

export function stillRising(m: number): Warning {
  return {
    code: "still-rising",
    text:
      `Efficiency is still rising at m = ${m}, the largest searched. Check that both costs are in the same unit.`,
  };
}

export function warningsOn(forecast: Forecast, advised: Point, atLimit: boolean): Warning[] {
  const { m } = advised;
  const warnings = [
    ...forecast.pilot.warnings,
    sizeWarning(forecast, m),
    tailWarning(forecast, advised),
    sparseWarning(forecast.pilot),
    contrastWarning(forecast.pilot),
  ];
  if (atLimit) warnings.push(stillRising(m));
  return warnings.filter((warning) => warning !== undefined);
}
