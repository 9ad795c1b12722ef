// The proof of Theorem 1: two kernels on X × W^m × [m] with one stationary law.
// @ts-types="@types/d3-array"
import { cross } from "d3-array";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { checkInteger, checkM, InputError } from "../check.ts";
import { maximum, mean, range, sum, times } from "../numeric/arrays.ts";
import { matrixOf } from "../numeric/dense.ts";
import { acceptReject, exactChain, type FiniteChain } from "./chain.ts";
import { checkEnoughCoordinates } from "./law.ts";
import {
  acceptance,
  checkFiniteModel,
  type FiniteModel,
  type JointLaw,
  type Noise,
} from "./model.ts";

const MAX_EMBEDDED = 400;
const PATH_STEPS = 3;

export interface Embedding {
  model: FiniteModel;
  s: number;
  m: number;
  /** P̄_s and P̄_m */
  fewer: FiniteChain;
  more: FiniteChain;
}

function jointLaw(noise: Noise, m: number): JointLaw {
  if ("vectors" in noise) {
    checkEnoughCoordinates(noise, m);
    return { vectors: noise.vectors.map((vector) => vector.slice(0, m)), probs: noise.probs };
  }
  const base = noise.values.length;
  const digits = times(base ** m, (code) => times(m, (k) => Math.floor(code / base ** k) % base));
  return {
    vectors: digits.map((choice) => choice.map((i) => noise.values[i])),
    probs: digits.map((choice) => choice.reduce((product, i) => product * noise.probs[i], 1)),
  };
}

/** `window` is the paper's A(w, k), `whole` the mean of all m, and `q` the probability of w. */
interface EmbeddedState {
  x: number;
  q: number;
  whole: number;
  window: number;
}

function outcomeCount(noise: Noise, m: number): number {
  return "vectors" in noise ? noise.vectors.length : noise.values.length ** m;
}

function embeddedStates(model: FiniteModel, s: number, m: number): EmbeddedState[] {
  const states: EmbeddedState[] = [];
  model.noise.forEach((noise, x) => {
    const { vectors, probs } = jointLaw(noise, m);
    vectors.forEach((w, i) => {
      for (let k = 0; k < m; k++) {
        const window = mean(times(s, (j) => w[(k + j) % m]));
        states.push({ x, q: probs[i], whole: mean(w), window });
      }
    });
  });
  return states.filter(({ x, q, window }) => model.target[x] * q * window > 0);
}

export function embed(model: FiniteModel, s: number, m: number): Embedding {
  checkFiniteModel(model);
  checkM(m);
  checkInteger("s", s, 1, m);
  const size = m * sum(model.noise.map((noise) => outcomeCount(noise, m)));
  if (size > MAX_EMBEDDED) {
    throw new InputError(
      `At m = ${m} the embedding has ${size} states and the limit is ${MAX_EMBEDDED}; lower m.`,
    );
  }
  const states = embeddedStates(model, s, m);
  const mass = states.map(({ x, q, window }) => model.target[x] * q * window / m);
  const fewer = acceptReject(states, mass, (from, to) => {
    const proposed = model.proposal[from.x][to.x] * to.q / m;
    return proposed * acceptance(model, from.x, to.x, to.window / from.window);
  });
  const more = acceptReject(states, mass, (from, to) => {
    const proposed = model.proposal[from.x][to.x] * to.q * to.window / (m * to.whole);
    return proposed * acceptance(model, from.x, to.x, to.whole / from.whole);
  });
  return { model, s, m, fewer, more };
}

/** The largest breach of detailed balance. */
export function imbalance({ stationary, transition }: FiniteChain): number {
  const flow = (i: number, j: number): number => stationary[i] * transition[i][j];
  const breaches = transition.map((row, i) => row.map((_, j) => Math.abs(flow(i, j) - flow(j, i))));
  return maximum(breaches.map(maximum));
}

/** The stationary probability of every path of x, in a fixed order. */
function pathLaw({ states, stationary, transition }: FiniteChain, size: number): number[] {
  const split = (mass: number[]): number[][] =>
    times(size, (x) => mass.map((p, i) => states[i].x === x ? p : 0));
  let paths = split(stationary);
  const P = new Matrix(transition);
  for (let step = 0; step < PATH_STEPS; step++) {
    paths = new Matrix(paths).mmul(P).to2DArray().flatMap(split);
  }
  return paths.map(sum);
}

function marginalGap(embedded: FiniteChain, model: FiniteModel, m: number): number {
  const original = pathLaw(exactChain(model, m), model.target.length);
  return maximum(pathLaw(embedded, model.target.length).map((p, i) => Math.abs(p - original[i])));
}

/** The matrix L for which the Dirichlet form is fᵀLf. */
function dirichletMatrix({ stationary, transition }: FiniteChain): Matrix {
  const size = stationary.length;
  const raw = matrixOf(size, size, (i, j) => stationary[i] * (Number(i === j) - transition[i][j]));
  return Matrix.add(raw, raw.transpose()).div(2);
}

/** Each move's probability under both kernels. */
function movePairs({ fewer, more }: Embedding): { fewer: number; more: number }[] {
  const indices = range(0, fewer.states.length - 1);
  const moves = cross(indices, indices).filter(([i, j]) => i !== j);
  const pairs = moves.map(([i, j]) => ({
    fewer: fewer.transition[i][j],
    more: more.transition[i][j],
  }));
  return pairs.filter((pair) => pair.more > 0 || pair.fewer > 0);
}

export interface ProofCheck {
  imbalance: number;
  /** Between the laws of the first four x, embedded and original. */
  marginalGap: number;
  /** The largest P̄_m/P̄_s off the diagonal. */
  entryRatio: number;
  /** The least eigenvalue of (m/s)ℰ_s − ℰ_m. It covers every function at once. */
  dirichletSlack: number;
}

export function checkProof(embedding: Embedding): ProofCheck {
  const { model, s, m, fewer, more } = embedding;
  const difference = dirichletMatrix(fewer).mul(m / s).sub(dirichletMatrix(more));
  const { realEigenvalues } = new EigenvalueDecomposition(difference, { assumeSymmetric: true });
  return {
    imbalance: Math.max(imbalance(fewer), imbalance(more)),
    marginalGap: Math.max(marginalGap(fewer, model, s), marginalGap(more, model, m)),
    entryRatio: maximum(movePairs(embedding).map((pair) => pair.more / pair.fewer)),
    dirichletSlack: realEigenvalues[0],
  };
}
