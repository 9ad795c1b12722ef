// What the solve needs to know of the random walk x′ = x + λz on N(0, I), whatever the noise.
// @ts-types="@types/d3-array"
import { bisectRight } from "d3-array";
import jStat from "jstat";
import { dot, sum, times } from "../numeric/arrays.ts";
import { normalCdf } from "../numeric/special.ts";

export { usualScale } from "../mcmc/proposals.ts";

export interface GaussianWalk {
  dimension: number;
  /** λ, the standard deviation of a step in each coordinate. */
  scale: number;
  /** How many equally likely shells |x| is cut into. More are slower, and nearer the truth. */
  shells: number;
}

/**
 * Entry [a × shells + b][REACH + k] is E[f 1(x ∈ a, x′ ∈ b) min(1, R eᵗ)], where R is the
 * Metropolis ratio and t = k × BIN_STEP is the change in log W.
 */
type Flows = Float64Array[];

export interface WalkTables {
  shells: number;
  /** E[x₁² 1(x ∈ a)] */
  spread: number[];
  /** The flows of f = 1, of f = x₁² and of f = x₁x₁′. */
  moves: Flows;
  squares: Flows;
  products: Flows;
}

/** The solve's bins of log W, and the most bins by which two values of it can differ. */
export const BIN_STEP = 0.25;
export const REACH = 200;

const NODES = { radius: 48, along: 40, across: 12 };
/** In standard deviations. */
const WIDTH = 5;
/** A proposal further than this beyond the target's edge is as good as rejected. */
const MARGIN = 3;

interface Node {
  at: number;
  weight: number;
}

function midpoints(
  from: number,
  to: number,
  count: number,
  density: (x: number) => number,
): Node[] {
  const step = Math.max(0, to - from) / count;
  return times(count, (i) => {
    const at = from + (i + 0.5) * step;
    return { at, weight: density(at) * step };
  });
}

/** The law of the length of a standard normal vector. */
function chi(degrees: number): { from: number; to: number; density: (x: number) => number } {
  const centre = Math.sqrt(degrees - 0.5);
  return {
    from: Math.max(0, centre - 0.75 * WIDTH),
    to: centre + 0.8 * WIDTH,
    density: (x) => 2 * x * jStat.chisquare.pdf(x * x, degrees),
  };
}

/** Sums of f and of fR over the pairs (x, x′), by their shells and their bin of log R. */
class Tally {
  #plain: Flows;
  #timesRatio: Flows;

  constructor(private shells: number) {
    this.#plain = times(shells * shells, () => new Float64Array(2 * REACH));
    this.#timesRatio = times(shells * shells, () => new Float64Array(2 * REACH));
  }

  add(from: number, to: number, bin: number, ratio: number, amount: number): void {
    this.#plain[from * this.shells + to][bin] += amount;
    this.#timesRatio[from * this.shells + to][bin] += amount * ratio;
  }

  flows(): Flows {
    return this.#plain.map((plain, pair) => {
      const flow = new Float64Array(2 * REACH + 1);
      // At t = k steps, the bins of log R from −k up are accepted for certain.
      for (let i = 1; i <= 2 * REACH; i++) flow[i] = flow[i - 1] + plain[2 * REACH - i];
      let uncertain = 0;
      for (let i = 2 * REACH - 1; i >= 0; i--) {
        uncertain += this.#timesRatio[pair][2 * REACH - 1 - i];
        flow[i] += uncertain * Math.exp((i - REACH) * BIN_STEP);
      }
      return flow;
    });
  }
}

/**
 * By quadrature over |x|, the step along x and the step across it. Each pair counts in both
 * directions, so that detailed balance holds exactly and the solve's matrix is positive definite.
 */
export function walkTables({ dimension, scale, shells }: GaussianWalk): WalkTables {
  const radius = chi(dimension);
  const cuts = times(
    shells - 1,
    (a) => Math.sqrt(jStat.chisquare.inv((a + 1) / shells, dimension)),
  );
  const edges = [radius.from, ...cuts, radius.to];
  const radii = times(shells, (a) => {
    const share = (edges[a + 1] - edges[a]) / (radius.to - radius.from);
    const count = Math.max(3, Math.ceil(share * NODES.radius));
    return midpoints(edges[a], edges[a + 1], count, radius.density);
  });
  const farthest = radius.to + MARGIN;
  let across = [{ at: 0, weight: 1 }];
  if (dimension > 1) {
    const { from, to, density } = chi(dimension - 1);
    across = midpoints(from, Math.min(to, farthest / scale), NODES.across, density);
  }

  const [moves, squares, products] = times(3, () => new Tally(shells));
  function addPair(r: number, along: number, sideways: number, weight: number): void {
    const squared = along * along + sideways * sideways;
    const logRatio = (r * r - squared) / 2;
    const bin = REACH + Math.floor(logRatio / BIN_STEP);
    if (bin < 0 || bin >= 2 * REACH) return;
    const ratio = Math.exp(logRatio);
    const a = bisectRight(cuts, r);
    const b = bisectRight(cuts, Math.sqrt(squared));
    const forward = weight / (1 + ratio);
    const back = forward * ratio;
    const backBin = 2 * REACH - 1 - bin;
    moves.add(a, b, bin, ratio, forward);
    moves.add(b, a, backBin, 1 / ratio, back);
    squares.add(a, b, bin, ratio, forward * r * r / dimension);
    squares.add(b, a, backBin, 1 / ratio, back * squared / dimension);
    products.add(a, b, bin, ratio, forward * r * along / dimension);
    products.add(b, a, backBin, 1 / ratio, back * r * along / dimension);
  }
  // In few dimensions the steps across x do little to even out the nodes between the shells.
  const alongNodes = Math.round(NODES.along * Math.max(1, 15 / dimension ** 2));
  for (const r of radii.flat()) {
    const from = Math.max(-farthest, r.at - WIDTH * scale);
    const to = Math.min(farthest, r.at + WIDTH * scale);
    for (const along of midpoints(from, to, alongNodes, (x) => jStat.normal.pdf(x, r.at, scale))) {
      for (const side of across) {
        addPair(r.at, along.at, scale * side.at, r.weight * along.weight * side.weight);
      }
    }
  }

  const spread = radii.map((nodes) =>
    dot(nodes.map(({ weight }) => weight), nodes.map(({ at }) => at * at / dimension))
  );
  return {
    shells,
    spread: spread.map((part) => part / sum(spread)),
    moves: moves.flows(),
    squares: squares.flows(),
    products: products.flows(),
  };
}

/** The acceptance rate without noise. Given |z|, log R is normal, which leaves one integral. */
export function noiseFreeAcceptance(dimension: number, scale: number): number {
  const { from, to, density } = chi(dimension);
  const nodes = midpoints(from, Math.min(to, 2 * WIDTH / scale), 200, density);
  return sum(nodes.map(({ at, weight }) => weight * 2 * normalCdf(-scale * at / 2)));
}

/** The λ at which the noise-free walk accepts at this rate, by bisection on the log scale. */
export function scaleAccepting(dimension: number, acceptance: number): number {
  let small = 1e-6;
  let large = 1e4;
  while (large / small > 1 + 1e-6) {
    const middle = Math.sqrt(small * large);
    if (noiseFreeAcceptance(dimension, middle) > acceptance) small = middle;
    else large = middle;
  }
  return small;
}
