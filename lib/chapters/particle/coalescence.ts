// The exact relative variance of a bootstrap filter on finitely many hidden states.
//
// The estimate's square is a sum over pairs of lines of descent. At each time the two lines share
// a particle with chance 1/m, and Cᵣ gathers the pairs that share one at exactly r times.
import { Matrix } from "ml-matrix";
import { sum, times } from "../../numeric/arrays.ts";

export interface HiddenChain {
  initial: number[];
  /** transition[a][b] is the chance of a move from a to b. */
  transition: number[][];
  /** For each time, the density of its observation in each state. */
  likelihoods: number[][];
}

/** C₁, …, C_T of the paper's Section 4. */
export function coefficients({ initial, transition, likelihoods }: HiddenChain): number[] {
  const move = new Matrix(transition);
  const moveBack = move.transpose();
  const [first, ...later] = likelihoods;
  function observe(pairs: Matrix, likelihood: number[]): Matrix {
    return pairs.mulRowVector(likelihood).mulColumnVector(likelihood);
  }
  // Entry r is the weight of each pair of states, over the lines that have met r times.
  const apart = Matrix.columnVector(initial).mmul(Matrix.rowVector(initial));
  let byMeetings = [apart, Matrix.diag(initial)].map((pairs) => observe(pairs, first));
  let ways = [1, 1];
  for (const likelihood of later) {
    const oneMoved = byMeetings.map((pairs) => pairs.mmul(move));
    byMeetings = times(oneMoved.length + 1, (r) => {
      const pairs = Matrix.zeros(initial.length, initial.length);
      if (r < oneMoved.length) pairs.add(moveBack.mmul(oneMoved[r]));
      if (r > 0) pairs.add(Matrix.diag(oneMoved[r - 1].sum("column")));
      return observe(pairs, likelihood);
    });
    ways = [...ways, 0].map((count, r) => count + (ways[r - 1] ?? 0));
  }
  // Lines that never meet are independent, so their weight is the likelihood squared.
  const totals = byMeetings.map((pairs) => pairs.sum());
  return totals.map((total, r) => total / totals[0] - ways[r]).slice(1);
}

/** The paper's sum: the filter's relative variance with m particles. */
export function filterVariance(C: readonly number[], m: number): number {
  const terms = C.map((coefficient, i) => {
    const r = i + 1;
    return coefficient * m ** -r * (1 - 1 / m) ** (C.length - r);
  });
  return sum(terms);
}

/** The chances of 0, …, m successes. */
function binomialChances(m: number, p: number): number[] {
  let chances = [1];
  for (let n = 0; n < m; n++) {
    chances = [...chances, 0].map((chance, k) => chance * (1 - p) + (chances[k - 1] ?? 0) * p);
  }
  return chances;
}

/**
 * The same variance for two hidden states, by a route that knows nothing of pairs: the number of
 * particles in the second state is itself a Markov chain, and we sum over all its paths.
 */
export function varianceByCounting(
  { initial, transition, likelihoods }: HiddenChain,
  m: number,
): number {
  function moment(power: number): number {
    let weights = binomialChances(m, initial[1]);
    for (const [first, second] of likelihoods) {
      const onward = weights.map((weight, count) => {
        const total = (m - count) * first + count * second;
        const fromSecond = count * second / total;
        const p = (1 - fromSecond) * transition[0][1] + fromSecond * transition[1][1];
        return binomialChances(m, p).map((chance) => weight * (total / m) ** power * chance);
      });
      weights = new Matrix(onward).sum("column");
    }
    return sum(weights);
  }
  return moment(2) / moment(1) ** 2 - 1;
}
