// P_m as a matrix on the states (x, w).
import { sum } from "../numeric/arrays.ts";
import { lawOfAverage, MAX_STATES, tooLarge } from "./law.ts";
import { acceptance, checkFiniteModel, type FiniteModel, type Law, type Noise } from "./model.ts";

/** A finite chain whose states each have an x. */
export interface FiniteChain<S extends { x: number } = { x: number }> {
  states: S[];
  stationary: number[];
  transition: Float64Array[];
  acceptanceRate: number;
}

/** The chain that makes each move with the probability given, and otherwise stays. */
export function acceptReject<S extends { x: number }>(
  states: S[],
  mass: number[],
  move: (from: S, to: S) => number,
): FiniteChain<S> {
  const total = sum(mass);
  const stationary = mass.map((value) => value / total);
  let acceptanceRate = 0;
  const transition = states.map((from, i) => {
    const row = new Float64Array(states.length).map((_, j) => move(from, states[j]));
    const accepted = sum(row);
    acceptanceRate += stationary[i] * accepted;
    row[i] += Math.max(0, 1 - accepted);
    return row;
  });
  return { states, stationary, transition, acceptanceRate };
}

/** States with w = 0 or π(x) = 0 have no stationary mass, and are left out. */
export function exactChain(
  model: FiniteModel,
  m: number,
): FiniteChain<{ x: number; w: number; probability: number }> {
  checkFiniteModel(model);
  const laws = new Map<Noise, Law>();
  let count = 0;
  const states = model.noise.flatMap((noise, x) => {
    if (!laws.has(noise)) laws.set(noise, lawOfAverage(noise, m));
    const { values, probs } = laws.get(noise)!;
    const all = values.map((w, i) => ({ x, w, probability: probs[i] }));
    const here = all.filter(({ w }) => w > 0 && model.target[x] > 0);
    count += here.length;
    if (count > MAX_STATES) throw tooLarge(m);
    return here;
  });
  const top = Math.max(...model.target);
  const mass = states.map(({ x, w, probability }) => model.target[x] / top * probability * w);
  return acceptReject(states, mass, (from, to) => {
    const proposed = model.proposal[from.x][to.x] * to.probability;
    return proposed * acceptance(model, from.x, to.x, to.w / from.w);
  });
}
