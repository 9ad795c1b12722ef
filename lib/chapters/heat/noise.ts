// The law of the heat estimator's noise over the posterior, without a draw.
//
// At evenly spaced sensors the sine waves separate the problem into nine of one dimension. In each,
// the reading is the sum of three normal parts: the signal, the field's noise and the sensors'
// error. Given the reading they are still normal, and that is their law in the stationary chain.
import type { Matrix } from "ml-matrix";
import { lawOf, type NoiseLaw, valuesOf } from "../../advice/noise_law.ts";
import { sensorLaw } from "../../models/heat/exact.ts";
import { PRIOR_SD, SENSORS } from "../../models/heat/solver.ts";
import type { HeatProblem } from "../../models/heat/study.ts";
import { dot, range, sum } from "../../numeric/arrays.ts";

/** The values of one wave's factor of W, with their chances in the stationary chain. */
interface Held {
  values: number[];
  chances: number[];
}

/** Standard normal nodes. They reach far, since E W² rests on the tail. */
const NODES = range(-96, 96).map((i) => i / 8);
const NODE_CHANCES = NODES.map((z) => Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 8);

function along(wave: number[], matrix: Matrix): number[] {
  return matrix.transpose().to2DArray().map((column) => dot(wave, column));
}

function heldFactor(reading: number, signal: number, field: number, sensor: number): Held {
  const noise = field + sensor;
  const total = signal + noise;
  const residualSd = Math.sqrt(noise * signal / total);
  const errorSd = Math.sqrt(sensor * field / noise);
  const held: Held = { values: [], chances: [] };
  NODES.forEach((outer, i) => {
    const residual = reading * noise / total + residualSd * outer;
    NODES.forEach((inner, j) => {
      const error = residual * sensor / noise + errorSd * inner;
      const exponent = (residual ** 2 / noise - error ** 2 / sensor) / 2;
      held.values.push(Math.sqrt(noise / sensor) * Math.exp(exponent));
      held.chances.push(NODE_CHANCES[i] * NODE_CHANCES[j]);
    });
  });
  return held;
}

function heldFactors({ options, y }: HeatProblem): Held[] {
  const { forward, unitCovariance } = sensorLaw(options);
  const length = Math.sqrt((SENSORS.length + 1) / 2);
  return range(1, SENSORS.length).map((k) => {
    const wave = SENSORS.map((x) => Math.sin(k * Math.PI * x) / length);
    const signal = sum(along(wave, forward).map((gain, j) => (gain * PRIOR_SD[j]) ** 2));
    const field = options.sigma ** 2 * dot(wave, along(wave, unitCovariance));
    return heldFactor(dot(wave, y), signal, field, options.sensorNoise ** 2);
  });
}

/** The variance of W for one estimate, averaged over the posterior. */
export function noiseVariance(problem: HeatProblem): number {
  const moments = heldFactors(problem).map(({ values, chances }) => dot(values, chances));
  return moments.reduce((product, moment) => product * moment) - 1;
}

function productOf(a: NoiseLaw, b: NoiseLaw): NoiseLaw {
  const chances = new Float64Array(a.chances.length + b.chances.length - 1);
  a.chances.forEach((p, i) => {
    b.chances.forEach((q, j) => {
      chances[i + j] += p * q;
    });
  });
  return lawOf(valuesOf({ first: a.first + b.first, chances }), chances);
}

/** The law of W for one fresh estimate, at a point drawn from the posterior. */
export function noiseLaw(problem: HeatProblem): NoiseLaw {
  // The chain holds a value in proportion to its size, so dividing by it gives the fresh law.
  const fresh = heldFactors(problem).map(({ values, chances }) => {
    return lawOf(values, chances.map((chance, i) => chance / values[i]));
  });
  return fresh.reduce(productOf);
}
