import type { Study } from "../mcmc/study.ts";
import { times } from "../numeric/arrays.ts";
import { categorical } from "../random/distributions.ts";
import { checkEnoughCoordinates } from "./law.ts";
import { checkFiniteModel, checkFunction, type FiniteModel } from "./model.ts";

/** A finite model for the ordinary kernel to simulate, so that each checks the other. */
export function finiteStudy(model: FiniteModel, phi: readonly number[]): Study<number> {
  checkFiniteModel(model);
  checkFunction(model, phi);
  const { target, proposal } = model;
  return {
    name: "finite",
    model: {
      logPrior: (x) => Math.log(target[x]),
      logWeights(x, m, rng): number[] {
        const noise = model.noise[x];
        if ("values" in noise) {
          return times(m, () => Math.log(noise.values[categorical(noise.probs, rng)]));
        }
        checkEnoughCoordinates(noise, m);
        return noise.vectors[categorical(noise.probs, rng)].slice(0, m).map(Math.log);
      },
    },
    proposal: {
      draw: (x, rng) => categorical(proposal[x], rng),
      logRatio: (x, y) => Math.log(proposal[y][x] / proposal[x][y]),
    },
    start: target.indexOf(Math.max(...target)),
    quantities: { phi: (x) => phi[x] },
  };
}
