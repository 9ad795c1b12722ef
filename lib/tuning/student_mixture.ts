// Mixtures of Student t distributions, from which independence moves are drawn.
import { logGamma } from "../numeric/special.ts";
import { categorical } from "../random/distributions.ts";
import type { Rng } from "../random/rng.ts";
import { Ellipse } from "./ellipse.ts";

/** A Student t distribution, with its weight in a mixture. `covariance` is its scale matrix. */
export interface Component {
  weight: number;
  centre: number[];
  covariance: number[][];
}

export interface Distribution {
  draw(rng: Rng): number[];
  logDensity(point: readonly number[]): number;
}

/** In many dimensions, few degrees of freedom put most draws at the wrong distance from the centre. */
function degreesOfFreedom(dimension: number): number {
  return Math.max(5, Math.round(dimension * 0.75));
}

export function logAddExp(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
}

export function studentMixture(components: readonly Component[]): Distribution {
  const dimension = components[0].centre.length;
  const degrees = degreesOfFreedom(dimension);
  const power = (degrees + dimension) / 2;
  const logConstant = logGamma(power) - logGamma(degrees / 2) -
    dimension / 2 * Math.log(degrees * Math.PI);
  const weights = components.map(({ weight }) => weight);
  const parts = components.map(({ weight, centre, covariance }) => {
    const ellipse = new Ellipse(covariance);
    return { centre, ellipse, logPeak: Math.log(weight) + logConstant - ellipse.logVolume };
  });
  return {
    draw(rng): number[] {
      const { centre, ellipse } = parts[categorical(weights, rng)];
      let chiSquare = 0;
      for (let i = 0; i < degrees; i++) chiSquare += rng.normal() ** 2;
      return ellipse.step(centre, Math.sqrt(degrees / chiSquare), rng);
    },
    logDensity(point): number {
      let total = -Infinity;
      for (const { centre, ellipse, logPeak } of parts) {
        const log = logPeak - power * Math.log1p(ellipse.squaredDistance(point, centre) / degrees);
        total = total === -Infinity ? log : logAddExp(total, log);
      }
      return total;
    },
  };
}
