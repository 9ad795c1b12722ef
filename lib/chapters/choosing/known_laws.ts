// Noise whose law is known, so that a prediction or the advice can be checked.
// @ts-types="@types/d3-array"
import { bisectRight, cumsum } from "d3-array";
import { lawOf, type NoiseLaw } from "../../advice/noise_law.ts";
import { sum, times } from "../../numeric/arrays.ts";
import { categorical } from "../../random/distributions.ts";
import type { Rng } from "../../random/rng.ts";

export interface Noise {
  law: NoiseLaw;
  /** The logs of independent draws, up to a constant. */
  draw(count: number, rng: Rng): ArrayLike<number>;
}

export const SHELLS = 12;
const STEP = 0.02;

/** From the log density of y = log W, up to a constant, on a range that holds nearly all of E W². */
export function continuous(logDensity: (y: number) => number, from: number, to: number): Noise {
  const logs = times(Math.round((to - from) / STEP), (i) => from + (i + 0.5) * STEP);
  const masses = logs.map((y) => Math.exp(logDensity(y)));
  const total = sum(masses);
  const chances = masses.map((mass) => mass / total);
  const below = cumsum(chances);
  return {
    law: lawOf(logs.map(Math.exp), chances),
    draw: (count, rng) =>
      times(count, () => from + STEP * (bisectRight(below, rng.uniform()) + rng.uniform())),
  };
}

export function discrete(values: number[], chances: number[]): Noise {
  return {
    law: lawOf(values, chances),
    draw: (count, rng) => times(count, () => Math.log(values[categorical(chances, rng)])),
  };
}

export function lognormal(sd: number): Noise {
  return continuous((y) => -((y / sd) ** 2) / 2, -6 * sd, (2 * sd + 5) * sd);
}

export function hitOrMiss(chance: number): Noise {
  return discrete([0, 1], [1 - chance, chance]);
}

export function gammaNoise(shape: number): Noise {
  return continuous((y) => shape * y - Math.exp(y), -10 / shape, 4);
}
