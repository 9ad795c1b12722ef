import { checkNonNegative, InputError, shown } from "../check.ts";
import { dot, sum } from "../numeric/arrays.ts";

/** A law on finitely many values. */
export interface Law {
  values: readonly number[];
  probs: readonly number[];
}

/** The joint law of exchangeable estimates, of which P_m averages the first m. */
export interface JointLaw {
  vectors: readonly (readonly number[])[];
  probs: readonly number[];
}

export type Noise = Law | JointLaw;

/** A pseudo-marginal problem on the states 0, 1, … */
export interface FiniteModel {
  /** π, which need not be normalised. */
  target: readonly number[];
  /** Q, with a row for each state. */
  proposal: readonly (readonly number[])[];
  /** The law of W at each state. */
  noise: readonly Noise[];
}

const TOLERANCE = 1e-9;

function checkLength(name: string, list: unknown, length: number): void {
  const found = (list as unknown[])?.length ?? "no";
  if (found !== length) throw new InputError(`${name} has ${found} entries; give ${length}.`);
}

function checkEntries(name: string, values: readonly number[]): void {
  if (!values?.length) {
    const given = shown(values);
    throw new InputError(`${name} is ${given}; give an array of numbers.`);
  }
  const bad = values.findIndex((value) => !(Number.isFinite(value) && value >= 0));
  if (bad >= 0) checkNonNegative(`${name}[${bad}]`, values[bad]);
}

function checkProbabilities(name: string, probs: readonly number[], length: number): void {
  checkLength(name, probs, length);
  checkEntries(name, probs);
  const total = sum(probs);
  if (Math.abs(total - 1) > TOLERANCE) {
    throw new InputError(`${name} sums to ${total}; make it sum to 1.`);
  }
}

/** Swaps of neighbours generate every permutation, so they are all that need checking. */
function checkExchangeable(name: string, { vectors, probs }: JointLaw): void {
  const mass = new Map<string, number>();
  const massOf = (vector: readonly number[]): number => mass.get(vector.join()) ?? 0;
  vectors.forEach((vector, i) => mass.set(vector.join(), massOf(vector) + probs[i]));
  for (const vector of vectors) {
    for (let k = 1; k < vector.length; k++) {
      const swapped = vector.with(k - 1, vector[k]).with(k, vector[k - 1]);
      const before = massOf(vector);
      const after = massOf(swapped);
      if (Math.abs(before - after) <= TOLERANCE * before) continue;
      throw new InputError(
        `${name} is not exchangeable: (${vector}) has probability ${before} but (${swapped}) has ${after}; give every ordering the same probability.`,
      );
    }
  }
}

function checkNoise(name: string, noise: Noise): void {
  const joint = typeof noise === "object" && noise !== null && "vectors" in noise;
  if (joint) {
    noise.vectors.forEach((vector, i) => {
      checkEntries(`${name}.vectors[${i}]`, vector);
      checkLength(`${name}.vectors[${i}]`, vector, noise.vectors[0].length);
    });
  }
  const values = joint ? noise.vectors.map((vector) => vector[0]) : noise?.values;
  checkEntries(`${name}.values`, values);
  checkProbabilities(`${name}.probs`, noise.probs, values.length);
  if (joint) checkExchangeable(name, noise);
  const mean = dot(values, noise.probs);
  if (Math.abs(mean - 1) > TOLERANCE) {
    throw new InputError(
      `${name} has mean ${mean}; an unbiased estimator has mean 1, so divide its values by their mean.`,
    );
  }
}

function checkIrreducible({ target, proposal }: FiniteModel): void {
  const first = target.findIndex((p) => p > 0);
  const reached = new Set([first]);
  for (const x of reached) {
    // A move that cannot be proposed back is never accepted.
    target.forEach((p, y) => {
      if (p > 0 && proposal[x][y] > 0 && proposal[y][x] > 0) reached.add(y);
    });
  }
  const stranded = target.findIndex((p, x) => p > 0 && !reached.has(x));
  if (stranded >= 0) {
    throw new InputError(
      `The chain is reducible: it cannot go from state ${first} to state ${stranded}; let the proposal connect them, in both directions.`,
    );
  }
}

export function checkFiniteModel(model: FiniteModel): void {
  checkEntries("target", model?.target);
  const size = model.target.length;
  if (sum(model.target) === 0) {
    throw new InputError("target is 0 everywhere; give some state positive mass.");
  }
  checkLength("proposal", model.proposal, size);
  checkLength("noise", model.noise, size);
  model.proposal.forEach((row, x) => checkProbabilities(`proposal[${x}]`, row, size));
  model.noise.forEach((noise, x) => checkNoise(`noise[${x}]`, noise));
  checkIrreducible(model);
}

export function checkFunction({ target }: FiniteModel, phi: readonly number[]): void {
  checkLength("phi", phi, target.length);
  const bad = phi.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return;
  const given = shown(phi[bad]);
  throw new InputError(`phi[${bad}] is ${given}; use a finite number.`);
}

/** 1 ∧ r(x, y) × gain, where gain is the ratio of the two estimates' noise. */
export function acceptance(
  { target, proposal }: FiniteModel,
  x: number,
  y: number,
  gain: number,
): number {
  if (proposal[x][y] === 0) return 0;
  return Math.min(1, target[y] / target[x] * (proposal[y][x] / proposal[x][y]) * gain);
}

export const NO_NOISE: Law = { values: [1], probs: [1] };

/** The chain that evaluates π exactly, which is the limit m = ∞. */
export function withoutNoise(model: FiniteModel): FiniteModel {
  return { ...model, noise: model.noise.map(() => NO_NOISE) };
}
