// Products of independent averages, as in a random-effects model, whose law is known at every m.
// @ts-types="@types/d3-array"
import { bisectRight, cumsum } from "d3-array";
import jStat from "jstat";
import { lawOf } from "../../../lib/advice/noise_law.ts";
import { sum, times } from "../../../lib/numeric/arrays.ts";
import type { Noise } from "../../../lib/chapters/choosing/known_laws.ts";

/** chances[i] is the chance that log W = (first + i) × STEP. What is missing from 1 is that of a zero. */
interface LogLaw {
  first: number;
  chances: Float64Array;
}

export interface Product {
  name: string;
  dimension: number;
  heldOut?: boolean;
  /** The law of the estimate with m draws for each subject, in one of the shells from the mode outwards. */
  law(m: number, shell: number): LogLaw;
}

export const PRODUCT_SHELLS = 6;
const STEP = 0.02;
const LOGS = { least: -60, most: 20 };
const NEGLIGIBLE = 1e-14;

function trimmed(first: number, chances: Float64Array): LogLaw {
  const matters = (chance: number): boolean => chance > NEGLIGIBLE;
  const start = chances.findIndex(matters);
  return {
    first: first + start,
    chances: chances.slice(start, chances.findLastIndex(matters) + 1),
  };
}

function emptyGrid(): LogLaw {
  const first = LOGS.least / STEP;
  return { first, chances: new Float64Array(LOGS.most / STEP - first) };
}

function fromDensity(logDensity: (y: number) => number): LogLaw {
  const { first, chances } = emptyGrid();
  const masses = chances.map((_, i) => Math.exp(logDensity((first + i) * STEP)));
  const total = sum(masses);
  return trimmed(first, masses.map((mass) => mass / total));
}

// Each of these families holds the mean of m of its members, whose variance is 1/m of theirs.

function gamma(variance: number): LogLaw {
  return fromDensity((y) => (y - Math.expm1(y)) / variance);
}

function inverseGaussian(variance: number): LogLaw {
  return fromDensity((y) => -y / 2 - (Math.cosh(y) - 1) / variance);
}

function poisson(variance: number): LogLaw {
  const { first, chances } = emptyGrid();
  const mean = 1 / variance;
  for (let count = 1; count < 2 * mean + 50; count++) {
    const chance = Math.exp(count * Math.log(mean) - mean - jStat.gammaln(count + 1));
    chances[Math.round(Math.log(count / mean) / STEP) - first] += chance;
  }
  return trimmed(first, chances);
}

function product(a: LogLaw, b: LogLaw): LogLaw {
  const chances = new Float64Array(a.chances.length + b.chances.length);
  for (let i = 0; i < a.chances.length; i++) {
    for (let j = 0; j < b.chances.length; j++) chances[i + j] += a.chances[i] * b.chances[j];
  }
  return trimmed(a.first + b.first, chances);
}

function subjects(count: number, each: LogLaw): LogLaw {
  if (count === 1) return each;
  const half = subjects(Math.floor(count / 2), each);
  const even = product(half, half);
  return count % 2 === 0 ? even : product(even, each);
}

export function noiseOf({ first, chances }: LogLaw): Noise {
  const below = cumsum(chances);
  return {
    law: lawOf(chances.map((_, i) => Math.exp((first + i) * STEP)), chances),
    draw: (count, rng) =>
      times(count, () => {
        const place = bisectRight(below, rng.uniform());
        return place < below.length ? (first + place + rng.uniform()) * STEP : -Infinity;
      }),
  };
}

/** Each but the first departs in its own way from a normal log W of variance ∝ 1/m. */
export const PRODUCTS: Product[] = [
  { name: "40 like subjects", dimension: 10, law: (m) => subjects(40, gamma(5 / m)) },
  { name: "4 subjects", dimension: 2, law: (m) => subjects(4, gamma(50 / m)) },
  {
    name: "10 subjects, heavy weights",
    dimension: 4,
    law: (m) => subjects(10, inverseGaussian(20 / m)),
  },
  { name: "10 counts of hits", dimension: 2, law: (m) => subjects(10, poisson(20 / m)) },
  {
    name: "An outlier among 20",
    dimension: 3,
    law: (m) => product(subjects(19, gamma(3 / m)), inverseGaussian(400 / m)),
  },
  {
    name: "Noisier further out",
    dimension: 5,
    law: (m, shell) => subjects(20, gamma(4 * 1.4 ** shell / m)),
  },
  {
    name: "Two outliers among 50",
    dimension: 6,
    heldOut: true,
    law: (m) => product(subjects(48, gamma(1 / m)), subjects(2, inverseGaussian(250 / m))),
  },
  {
    name: "An outlier, worse further out",
    dimension: 2,
    heldOut: true,
    law: (m, shell) => product(subjects(30, gamma(3 / m)), inverseGaussian(60 * 1.7 ** shell / m)),
  },
  {
    name: "Falling as 1/√m",
    dimension: 3,
    heldOut: true,
    law: (m) => subjects(40, gamma(0.6 / Math.sqrt(m))),
  },
  {
    name: "Falling as 1/m^1.5",
    dimension: 4,
    heldOut: true,
    law: (m) => subjects(40, gamma(60 / m ** 1.5)),
  },
];
