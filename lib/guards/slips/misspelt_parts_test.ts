import assert from "node:assert/strict";
import { prior } from "../../priors/mod.ts";
import { misspeltParts } from "./misspelt_parts.ts";

const model = { logPrior: () => 0, logWeights: () => [0] };
const plain = { model, start: [1] };
const declared = { priors: { mu: prior.flat(), sd: prior.flat(0) }, estimator: () => () => 0 };
const draw = (x) => x;

function guesses(spec) {
  return misspeltParts(spec).map(({ text }) => text.match(/'s (\S+) .* meant (\S+),/).slice(1));
}

Deno.test("a misspelt or misplaced part is named, with the part that it resembles", () => {
  const cases = [
    [{ ...plain, inits: [[8], [-8]] }, "inits", "starts"],
    [{ ...plain, strats: [[8]] }, "strats", "starts"],
    [{ ...plain, warmUp: 50 }, "warmUp", "warmup"],
    [{ ...plain, burn_in: 50 }, "burn_in", "warmup"],
    [{ ...plain, quantites: { a: draw } }, "quantites", "quantities"],
    [{ ...plain, propsal: { draw } }, "propsal", "proposal"],
    [{ ...plain, estimater: draw }, "estimater", "estimator"],
    [{ ...plain, proposal: { draw, logratio: () => 1 } }, "proposal.logratio", "proposal.logRatio"],
    [{ ...plain, proposal: { draw }, logRatio: () => 1 }, "logRatio", "proposal.logRatio"],
    [{ ...plain, model: { ...model, starts: [[2]] } }, "model.starts", "starts"],
    [{ ...plain, prior: declared.priors }, "prior", "priors"],
    [{ ...declared, init: { mu: 3 } }, "init", "start"],
    [{ ...declared, logPrior: () => 0 }, "logPrior", "model.logPrior"],
    [{ ...declared, model: { logprior: () => 0 } }, "model.logprior", "model.logPrior"],
    [{ ...declared, modle: { logPrior: () => 0 } }, "modle", "model"],
  ];
  for (const [spec, written, meant] of cases) assert.deepEqual(guesses(spec), [[written, meant]]);
});

Deno.test("extra data and helpers on a study raise no alarm", () => {
  class Simulator {
    start = [1];
    burnIn = 100;
    model = model;
    get warmUp() {
      throw new Error("A getter was read.");
    }
    simulate() {
      return this.burnIn;
    }
  }
  const correct = [
    plain,
    declared,
    new Simulator(),
    { ...plain, y: [1, 2], names: ["a"], mode: [0], seed: 1, priors: { mean: 0 }, prior: draw },
    { ...plain, states: [[1], [2]], stats: [[3]], estimate: draw, quantiles: { low: draw } },
    { ...plain, initial: [990], init: draw, inits: [[1, 2]], kernel: draw },
    { ...plain, warmup: 10, burnIn: 5, model: { ...model, name: "mine" } },
    { ...declared, initial: { susceptible: 990 } },
    undefined,
  ];
  for (const spec of correct) assert.deepEqual(misspeltParts(spec), []);
});
