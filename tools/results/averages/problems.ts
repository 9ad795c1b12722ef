// The laws of noise on which the advice for averages is scored.
import { lawOf, valuesOf } from "../../../lib/advice/noise_law.ts";
import { times } from "../../../lib/numeric/arrays.ts";
import {
  continuous,
  discrete,
  gammaNoise,
  hitOrMiss,
  lognormal,
  type Noise,
  SHELLS,
} from "../../../lib/chapters/choosing/known_laws.ts";

export interface Problem {
  name: string;
  dimension: number;
  /** One law, or one for each of 12 equally likely shells of |x|, from the mode outwards. */
  noise(): Noise[];
  /** It was chosen after the method was fixed, and the method was not changed for it. */
  heldOut?: boolean;
}

/** log W = −scale × G, where G has a gamma law. */
function logGamma(shape: number, scale: number): Noise {
  return continuous((y) => (shape - 1) * Math.log(-y) + y / scale, -scale * (3 * shape + 10), 0);
}

function inverseGaussian(variance: number): Noise {
  return continuous((y) => -y / 2 - (Math.cosh(y) - 1) / variance, -12, 12);
}

function zeroInflated(chance: number, { law, draw }: Noise): Noise {
  return {
    law: lawOf(valuesOf(law), law.chances.map((each) => each * chance)),
    draw: (count, rng) =>
      Array.from(draw(count, rng), (log) => rng.uniform() < chance ? log : -Infinity),
  };
}

function poisson(mean: number): Noise {
  const chances = [Math.exp(-mean)];
  for (let count = 1; count < 10; count++) chances.push(chances[count - 1] * mean / count);
  return discrete(times(chances.length, (count) => count), chances);
}

function twoLognormals(y: number): number {
  return Math.log(0.98 * 2 * Math.exp(-2 * y * y) + 0.02 * Math.exp(-((y - 4) ** 2) / 2));
}

/** The method was developed on these. */
export const TRIED_PROBLEMS: Problem[] = [
  { name: "Lognormal, log sd 2", dimension: 6, noise: () => [lognormal(2)] },
  { name: "Lognormal, log sd 2.8", dimension: 8, noise: () => [lognormal(2.8)] },
  {
    name: "Rare spikes of 200",
    dimension: 6,
    noise: () => [discrete([0.8 / 0.999, 200], [0.999, 0.001])],
  },
  { name: "Hit-or-miss, p = 0.02", dimension: 2, noise: () => [hitOrMiss(0.02)] },
  {
    name: "Hit-or-miss, rarer further out",
    dimension: 3,
    noise: () => times(SHELLS, (shell) => hitOrMiss(0.3 * 0.65 ** shell)),
  },
  {
    name: "Lognormal, wider further out",
    dimension: 5,
    noise: () => times(SHELLS, (shell) => lognormal(0.8 + 0.13 * shell)),
  },
  { name: "Gamma, shape 0.05", dimension: 6, noise: () => [gammaNoise(0.05)] },
  { name: "Inverse Gaussian, variance 300", dimension: 4, noise: () => [inverseGaussian(300)] },
  { name: "Product of 20 uniforms", dimension: 10, noise: () => [logGamma(20, 1)] },
  { name: "ABC with a normal kernel", dimension: 1, noise: () => [logGamma(2, 30)] },
  {
    name: "Inverse gamma, shape 2.3",
    dimension: 3,
    noise: () => [continuous((y) => -2.3 * y - Math.exp(-y), -4, 14)],
  },
  {
    name: "Spikes of two sizes",
    dimension: 20,
    noise: () => [discrete([0.55, 30, 600], [0.9945, 0.005, 0.0005])],
  },
  {
    name: "Gamma, more skewed further out",
    dimension: 4,
    noise: () => times(SHELLS, (shell) => gammaNoise(0.5 * 0.7 ** shell)),
  },
];

export const HELD_OUT_PROBLEMS: Problem[] = [
  {
    // The weight of a normal proposal that is too narrow in each of 40 dimensions.
    name: "Too narrow a proposal",
    dimension: 5,
    noise: () => [continuous((y) => 19 * Math.log(y) - y / 0.3, 0, 34)],
  },
  {
    name: "Exponential, 99% zeros",
    dimension: 3,
    noise: () => [zeroInflated(0.01, gammaNoise(1))],
  },
  { name: "Poisson count, mean 0.03", dimension: 1, noise: () => [poisson(0.03)] },
  { name: "Log-uniform over 150", dimension: 12, noise: () => [continuous(() => 0, -150, 0)] },
  { name: "Two lognormals mixed", dimension: 7, noise: () => [continuous(twoLognormals, -4, 12)] },
  {
    name: "Log-logistic, scale 0.4",
    dimension: 2,
    noise: () => [continuous((y) => -2 * Math.log(Math.cosh(y / 0.8)), -6, 14)],
  },
  {
    name: "Spikes, taller further out",
    dimension: 4,
    noise: () => times(SHELLS, (shell) => discrete([1, 20 * 1.35 ** shell], [0.995, 0.005])),
  },
].map((problem) => ({ ...problem, heldOut: true }));
