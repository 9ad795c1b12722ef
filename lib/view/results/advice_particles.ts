// What a filter's pilot showed, in words.
import type { ParticleAdvice } from "../../advice/particles/advice.ts";
import type { NoiseAtSize } from "../../advice/particles/noise.ts";
import { roundedUp } from "../../advice/particles/pilot.ts";
import { sum } from "../../numeric/arrays.ts";
import { formatNumber, formatPercent } from "../format.ts";

/** Sizes closer than this factor say little of how the noise falls. */
const USEFUL_RATIO = 4;

/** The advised m if it is far enough from the size tried, and otherwise a size that is. */
function secondSize(particles: number, m: number): number {
  const isFar = Math.max(m / particles, particles / m) >= USEFUL_RATIO;
  return roundedUp(isFar ? m : USEFUL_RATIO * particles);
}

function placeAmong(m: number, fewest: number, most: number): string {
  if (fewest <= m && m <= most) return "The advised m lies within the sizes tried.";
  const factor = formatNumber(Math.max(fewest / m, m / most), 2);
  const side = m < fewest ? "below the smallest" : "above the largest";
  return `The advised m lies a factor of ${factor} ${side} size tried.`;
}

/** Whether the fall of the noise was assumed or fitted, and how far the advice extrapolates. */
export function sizesTried({ m, pilot }: ParticleAdvice): string {
  const { sizes = [pilot] } = pilot;
  if (sizes.length === 1) {
    const second = formatNumber(secondSize(pilot.particles, m));
    return `The pilot has one size, so the variance of log W is assumed to fall as 1/m. If it does not, this m may be far from the best. To fit its fall, make a pilot at two sizes, such as this one and ${second}.`;
  }
  const [first, last] = [sizes[0], sizes[sizes.length - 1]];
  const place = placeAmong(m, first.particles, last.particles);
  const fall = first.matchedVariance / last.matchedVariance;
  if (!(fall > 0 && fall < Infinity)) return `At some sizes the pilot shows no noise. ${place}`;
  const [fewest, most] = [first, last].map(({ particles }) => formatNumber(particles));
  const seen = formatNumber(fall, 2);
  const expected = formatNumber(last.particles / first.particles, 2);
  return `From ${fewest} particles to ${most}, the noise's variance falls by a factor of ${seen}, where 1/m would give ${expected}. The advice follows a curve fitted to the ${sizes.length} sizes. ${place}`;
}

function noiseAt({ particles, logVariance, zeros, matchedVariance }: NoiseAtSize): string {
  const size = formatNumber(particles);
  const plain = formatNumber(logVariance, 2);
  const share = formatPercent(zeros);
  const leftOut = zeros > 0 ? ` without the ${share} that are zero` : "";
  const matched = formatNumber(matchedVariance, 2);
  return `${plain}${leftOut} at m = ${size} (matched: ${matched})`;
}

export function particleEvidence({ pilot, cost }: ParticleAdvice): string {
  const { sizes = [pilot] } = pilot;
  const count = formatNumber(sum(sizes.map(({ size }) => size)));
  const places = pilot.points > 1 ? ` at ${pilot.points} points` : "";
  const noises = sizes.map(noiseAt).join(", ");
  const ratio = formatNumber(cost.startup / cost.perSample);
  return `Pilot: ${count} estimates${places}. var log W is ${noises}. The advice uses the matched variance, that of a normal log W which would reject as many proposals. Cost ratio c₀/c₁: ${ratio}.`;
}
