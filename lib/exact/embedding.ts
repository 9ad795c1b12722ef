// The proof of Theorem 1: two kernels on X × W^m × [m] with one stationary law.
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

export function embed(model: FiniteModel, s: number, m: number): Embedding {
  checkFiniteModel(model);
  checkM(m);
  checkInteger("s", s, 1, m);
  const size = m *
    sum(
      model.noise.map((noise) =>
        "vectors" in noise ? noise.vectors.length : noise.values.length ** m
      ),
    );
  if (size > MAX_EMBEDDED) {
    throw new InputError(
      `At m = ${m} the embedding has ${size} states and the limit is ${MAX_EMBEDDED}; lower m.`,
    );
  }
  // `window` is the paper's A(w, k), and `whole` is the mean of all m.
  const states = model.noise.flatMap((noise, x) => {
    const { vectors, probs } = jointLaw(noise, m);
    return vectors.flatMap((w, i) =>
      times(
        m,
        (k) => ({ x, q: probs[i], whole: mean(w), window: mean(times(s, (j) => w[(k + j) % m])) }),
      )
    );
  }).filter(({ x, q, window }) => model.target[x] * q * window > 0);
  const mass = states.map(({ x, q, window }) => model.target[x] * q * window / m),
    Q = model.proposal;
  return {
    model,
    s,
    m,
    fewer: acceptReject(
      states,
      mass,
      (a, b) => Q[a.x][b.x] * b.q / m * acceptance(model, a.x, b.x, b.window / a.window),
    ),
    more: acceptReject(
      states,
      mass,
      (a, b) =>
        Q[a.x][b.x] * b.q * b.window / (m * b.whole) *
        acceptance(model, a.x, b.x, b.whole / a.whole),
    ),
  };
}

/** The largest breach of detailed balance. */
export function imbalance({ stationary, transition }: FiniteChain): number {
  return maximum(
    transition.map((row, i) =>
      maximum(row.map((p, j) => Math.abs(stationary[i] * p - stationary[j] * transition[j][i])))
    ),
  );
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
  const raw = matrixOf(
    stationary.length,
    stationary.length,
    (i, j) => stationary[i] * (Number(i === j) - transition[i][j]),
  );
  return Matrix.add(raw, raw.transpose()).div(2);
}

/** Each move's probability under both kernels. */
export function movePairs({ fewer, more }: Embedding): { fewer: number; more: number }[] {
  const indices = range(0, fewer.states.length - 1);
  return indices.flatMap((i) =>
    indices.filter((j) => j !== i).map((j) => ({
      fewer: fewer.transition[i][j],
      more: more.transition[i][j],
    }))
  )
    .filter((pair) => pair.more > 0 || pair.fewer > 0);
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
  return {
    imbalance: Math.max(imbalance(fewer), imbalance(more)),
    marginalGap: Math.max(marginalGap(fewer, model, s), marginalGap(more, model, m)),
    entryRatio: maximum(movePairs(embedding).map((pair) => pair.more / pair.fewer)),
    dirichletSlack:
      new EigenvalueDecomposition(difference, { assumeSymmetric: true }).realEigenvalues[0],
  };
}
