// How well a noisy random walk mixes, from a small linear system and without a run.
//
// For a reversible kernel, V + var = 2 max{2⟨φ, f⟩ − ⟨f, (I − P)f⟩} over all f. With φ = x₁ we
// allow f = x₁ g(shell of |x|, bin of log W). That gives a lower bound, which more shells tighten.
import { Matrix } from "ml-matrix";
import { dot } from "../numeric/arrays.ts";
import { cholesky } from "../numeric/dense.ts";
import { LOG_STEP, type NoiseLaw, valueAt } from "./noise_law.ts";
import { BIN_STEP, REACH, type WalkTables } from "./walk.ts";

export interface Mixing {
  /** τ = V/var, the iterations for each effective sample. */
  inefficiency: number;
  acceptance: number;
}

/** One shell of |x| with one bin of log W. */
interface Cell {
  shell: number;
  bin: number;
  /** The chance of this bin for a fresh estimate, and for the one that the chain holds. */
  fresh: number;
  held: number;
}

const POINTS_PER_BIN = BIN_STEP / LOG_STEP;
/** The end bins are left out while they add less than this to E W at the bottom, or E W² at the top. */
const NEGLIGIBLE = 2e-4;

function cellsOf({ first, chances }: NoiseLaw, shell: number): Cell[] {
  const lowest = Math.floor(first / POINTS_PER_BIN);
  const binned = new Float64Array(Math.ceil(chances.length / POINTS_PER_BIN) + 2);
  chances.forEach((chance, i) => {
    const bin = Math.floor((first + i) / POINTS_PER_BIN);
    const above = valueAt(first + i - bin * POINTS_PER_BIN);
    const share = (above - 1) / Math.expm1(BIN_STEP);
    binned[bin - lowest] += chance * (1 - share);
    binned[bin - lowest + 1] += chance * share;
  });
  const cells = Array.from(binned, (fresh, i) => {
    const bin = lowest + i;
    return { shell, bin, fresh, held: fresh * Math.exp(bin * BIN_STEP) };
  });
  for (let lost = cells[0].held; lost < NEGLIGIBLE; lost += cells[0].held) cells.shift();
  for (let lost = 0;; cells.pop()) {
    const top = cells.at(-1)!;
    lost += top.held * Math.exp(top.bin * BIN_STEP);
    if (lost >= NEGLIGIBLE) return cells.filter(({ held }) => held > 1e-14);
  }
}

/** `noise` is the law of the estimate that the chain uses: one for all shells, or one for each. */
export function solveMixing(noise: NoiseLaw | readonly NoiseLaw[], tables: WalkTables): Mixing {
  const { shells, spread, moves, squares, products } = tables;
  const laws = [noise].flat();
  const cells = spread.flatMap((_, shell) => cellsOf(laws[shell] ?? laws[0], shell));
  const dirichlet = new Matrix(cells.length, cells.length);
  let acceptance = 0;
  cells.forEach((from, i) => {
    let leaving = 0;
    for (let j = 0; j < cells.length; j++) {
      const to = cells[j];
      const pair = from.shell * shells + to.shell;
      const change = REACH + to.bin - from.bin;
      const chance = from.held * to.fresh;
      acceptance += chance * moves[pair][change];
      leaving += chance * squares[pair][change];
      dirichlet.set(i, j, -chance * products[pair][change]);
    }
    dirichlet.set(i, i, dirichlet.get(i, i) + leaving);
  });
  const load = cells.map(({ shell, held }) => held * spread[shell]);
  const best = cholesky(dirichlet, "The Dirichlet form").solve(Matrix.columnVector(load));
  return { inefficiency: 2 * dot(load, best.to1DArray()) - 1, acceptance };
}
