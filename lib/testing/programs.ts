// Correct programs that come close to changing a state in place. Each takes the library as an
// argument, so that fixtures/programs.json could be filled by the first release.
import type * as Library from "../mod.ts";

type Program = (library: typeof Library) => number;

const STEPS = 400;

function meanOver<X>(
  kernel: Library.Kernel<X>,
  start: X,
  rng: Library.Rng,
  quantity: (x: X) => number,
): number {
  let state = kernel.init(start, rng);
  let total = 0;
  for (let i = 0; i < STEPS; i++) {
    state = kernel.step(state, rng);
    total += quantity(state.x);
  }
  return total / STEPS;
}

function noise(_: unknown, rng: Library.Rng): number {
  return Math.log(rng.exponential());
}

/** The mean of x[0] on N(0, I), with a proposal and an estimator of one's choice. */
function onNormal(
  { pseudoMarginal, stream }: typeof Library,
  proposal: Library.Proposal<number[]>,
  estimator: Library.Estimator<number[]> = noise,
): number {
  const kernel = pseudoMarginal(([a, b]) => -(a * a + b * b) / 2, estimator, proposal);
  return meanOver(kernel, [0, 0], stream(1), (x) => x[0]);
}

/** The estimator writes what it drew into the proposed point, where `blank` has left room. */
function keepingLatent(blank: (latent: number[]) => number[]): Program {
  type Point = { theta: number; latent: number[] };
  return ({ pseudoMarginal, stream }) => {
    const kernel = pseudoMarginal<Point>(({ theta }) => -theta * theta / 2, (x, rng) => {
      x.latent[0] = x.theta + rng.normal();
      return -((x.latent[0] - 1) ** 2) / 2;
    }, { draw: (x, rng) => ({ theta: x.theta + rng.normal(), latent: blank(x.latent) }) });
    return meanOver(kernel, { theta: 0, latent: [0] }, stream(1), (x) => x.latent[0]);
  };
}

function filtering(m: number, parts: Partial<Library.StateSpace<number[], number[]>>): Program {
  const model: Library.StateSpace<number[], number[]> = {
    length: 4,
    initial: (_, rng) => [rng.normal()],
    move: (_x, [previous], _t, rng) => [previous / 2 + rng.normal()],
    logObservation: (x, [state]) => -((x[0] + state) ** 2) / 2,
    ...parts,
  };
  return (library) => {
    return onNormal(library, library.randomWalk([1, 1]), library.particleFilter(model, m));
  };
}

export const PROGRAMS: Record<string, Program> = {
  "a proposal that changes a copy": (library) =>
    onNormal(library, {
      draw(x, rng): number[] {
        const copy = [...x];
        copy[Math.floor(2 * rng.uniform())] += rng.normal();
        return copy;
      },
    }),
  "a lazy proposal that returns x itself": (library) =>
    onNormal(library, {
      draw: (x, rng) => rng.uniform() < 0.5 ? x : x.map((value) => value + rng.normal()),
    }),
  "an estimator that changes x and puts it back": (library) =>
    onNormal(library, library.randomWalk([1, 1]), (x, rng) => {
      x.reverse();
      const log = noise(x, rng) - x[0] ** 2;
      x.reverse();
      return log;
    }),
  "a covariance that is symmetric only to rounding": (library) =>
    onNormal(library, library.randomWalk([[1, 0.3], [0.1 + 0.2, 1]])),
  "a latent value stored in an empty list": keepingLatent(() => []),
  "a latent value stored over a copy of the last": keepingLatent((latent) => [...latent]),
  "a latent value stored over −∞": keepingLatent(() => [-Infinity]),
  "a latent value stored over −1": keepingLatent(() => [-1]),
  "particles that are arrays": filtering(5, {}),
  "particles that share a state and leave it alone": filtering(5, { move: (_, state) => state }),
  "a lone particle that moves in place": filtering(1, {
    move(_x, state, _t, rng): number[] {
      state[0] += rng.normal();
      return state;
    },
  }),
  "an observation that updates its own particle": filtering(5, {
    logObservation(x, state): number {
      const residual = x[0] + state[0];
      state[0] -= residual / 2;
      return -residual * residual / 2;
    },
  }),
};
