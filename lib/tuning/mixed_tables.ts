// The predicted autocorrelation time of the mixed proposal. Its flows are the two moves' own, added.
import { BIN_STEP, type GaussianWalk, REACH, type WalkTables, walkTables } from "../advice/walk.ts";
import { normalCdf } from "../numeric/special.ts";

/** Independence moves, where the log of target/proposal is normal with the variance `misfit`. */
export interface IndependenceFit {
  share: number;
  misfit: number;
}

/** E min(1, R eᵗ), where t is the change in log W and log R is N(−misfit, 2 × misfit). */
export function independenceAcceptance(misfit: number, t: number): number {
  const sd = Math.sqrt(2 * misfit);
  if (t > 0) return Math.exp(t) * independenceAcceptance(misfit, -t);
  return normalCdf((t - misfit) / sd) + Math.exp(t) * normalCdf((-t - misfit) / sd);
}

export function mixedTables(walk: GaussianWalk, { share, misfit }: IndependenceFit): WalkTables {
  const { shells, spread, moves, squares, products } = walkTables(walk);
  const accepted = moves[0].map((_, k) => independenceAcceptance(misfit, (k - REACH) * BIN_STEP));
  /** `moment` is E[f 1(x ∈ a, x′ ∈ b)] for independent x and x′, given the shell a. */
  function mixed(flows: Float64Array[], moment: (shell: number) => number): Float64Array[] {
    return flows.map((flow, pair) => {
      const independent = share * moment(Math.floor(pair / shells));
      return flow.map((value, k) => (1 - share) * value + independent * accepted[k]);
    });
  }
  return {
    shells,
    spread,
    moves: mixed(moves, () => 1 / shells ** 2),
    squares: mixed(squares, (shell) => spread[shell] / shells),
    products: mixed(products, () => 0),
  };
}
