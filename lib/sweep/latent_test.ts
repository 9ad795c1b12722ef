import assert from "node:assert/strict";
import { ess } from "../diagnostics/ess.ts";
import { particleFilter } from "../guards/filter/particle_filter.ts";
import { randomEffects } from "../guards/filter/random_effects.ts";
import { keepLatent, withLatentValues } from "../mcmc/latent/keep.ts";
import { randomWalk } from "../mcmc/proposals.ts";
import {
  levelPosterior,
  LINEAR_GAUSSIAN,
  linearGaussian,
  observations,
} from "../models/state_space.ts";
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { fromCheckpoint, toCheckpoint } from "../store/checkpoint.ts";
import { assertRefuses } from "../testing/assert.ts";
import { Chain } from "./chain.ts";

const y = [1.5, 2.5, -1, 2];
const series = linearGaussian(y);

function studyWith(estimator, logWeights?) {
  return {
    name: "latent",
    model: { logPrior: ([theta]) => -theta * theta / 2, logWeights },
    estimator,
    proposal: randomWalk([1.2]),
    start: [0.5],
    quantities: { theta: ([theta]) => theta },
  };
}

const filtered = (model, resampling = "systematic") =>
  studyWith((m) => particleFilter(model, m, { resampling }));

function chainOf(study, options, saved?) {
  const run = { m: 3, replicate: 1, seed: 1, iterations: 300, draws: 50, latent: true, ...options };
  return new Chain(study, run, () => 0, saved);
}

function finished(chain) {
  chain.advance(Infinity);
  const { quantities: [{ draws }], latentDraws, logLikelihoods } = chain.result();
  return { thetas: draws, logLikelihoods, ...latentDraws, states: latentDraws?.draws };
}

const LONG = { iterations: 40_000, draws: 4000 };

/** The Rauch–Tung–Striebel smoother's means and variances of the hidden states, given θ. */
function kalmanSmoother(theta) {
  const { persistence, noiseVariance } = LINEAR_GAUSSIAN;
  const ahead = (state) => ({
    mean: persistence * state.mean,
    variance: persistence ** 2 * (state.variance - 1) + 1,
  });
  const states = [];
  for (const value of y) {
    const prior = ahead(states.at(-1) ?? { mean: 0, variance: 1 });
    const gain = prior.variance / (prior.variance + noiseVariance);
    const mean = prior.mean + gain * (value - theta - prior.mean);
    states.push({ mean, variance: (1 - gain) * prior.variance });
  }
  for (let t = y.length - 2; t >= 0; t--) {
    const prior = ahead(states[t]);
    const gain = persistence * states[t].variance / prior.variance;
    states[t].mean += gain * (states[t + 1].mean - prior.mean);
    states[t].variance += gain ** 2 * (states[t + 1].variance - prior.variance);
  }
  return states;
}

/**
 * The worst error, in standard errors, in each state's mean, variance and covariance with θ. Given θ
 * the states are normal, with means linear in θ, so a standardised residual is N(0, 1) whatever θ is.
 */
function worstError({ thetas, states }, given, posterior) {
  const errors = y.flatMap((_, t) => {
    const residuals = thetas.map((theta, k) => {
      const exact = given(theta)[t];
      return (states[k][t] - exact.mean) / Math.sqrt(exact.variance);
    });
    const squares = residuals.map((z) => z * z - 1);
    const products = residuals.map((z, k) => z * (thetas[k] - posterior.mean));
    return [residuals, squares, products, thetas.map((theta) => theta - posterior.mean)];
  });
  return Math.max(...errors.map((e) => Math.abs(mean(e)) / Math.sqrt(variance(e) / ess([e]))));
}

Deno.test("paths agree with the Kalman smoother, with two to five particles", () => {
  const cases = [[2, "systematic"], [3, "multinomial"], [4, "systematic"], [5, "multinomial"]];
  for (const [m, resampling] of cases) {
    const kept = finished(chainOf(filtered(series, resampling), { m, ...LONG }));
    assert.deepEqual(kept.names, ["state[0]", "state[1]", "state[2]", "state[3]"]);
    assert.ok(worstError(kept, kalmanSmoother, levelPosterior(y)) < 4, `m = ${m}`);

    // The check can fail: paths from a new run of the filter at each θ are far from exact.
    const filter = particleFilter(series, m, { resampling });
    const rng = stream(m);
    const fresh = kept.thetas.map((theta) => withLatentValues(() => filter([theta], rng), rng));
    const states = fresh.map(({ values }) => values.map(({ value }) => value));
    assert.ok(worstError({ ...kept, states }, kalmanSmoother, levelPosterior(y)) > 8);
  }
});

// y[i] is N(θ + b[i], 1), and each b[i] is N(0, 1).
const subjects = {
  length: y.length,
  draw: (_x, _i, rng) => rng.normal(),
  logObservation: ([theta], b, i) => -((y[i] - theta - b) ** 2) / 2,
};
const effectsGiven = (theta) => y.map((value) => ({ mean: (value - theta) / 2, variance: 0.5 }));
const LEVEL = { mean: sum(y) / (y.length + 2) };

Deno.test("random effects have their exact posterior, from two samples for each subject", () => {
  const study = studyWith((m) => randomEffects(subjects, m));
  const kept = finished(chainOf(study, { m: 2, ...LONG }));
  assert.equal(kept.names[3], "effect[3]");
  assert.ok(worstError(kept, effectsGiven, LEVEL) < 4);
});

Deno.test("so they have from keepLatent, and from an average of whole estimates", () => {
  function byHand(x, m, rng) {
    const samples = times(m, () => y.map(() => rng.normal()));
    const logs = samples.map((b) => sum(b.map((value, i) => subjects.logObservation(x, value, i))));
    keepLatent(logs, (k) => ({ b: samples[k] }));
    return logs;
  }
  const whole = randomEffects(subjects, 1);
  const ofWholeEstimates = (x, m, rng) => times(m, () => whole(x, rng));
  for (const logWeights of [byHand, ofWholeEstimates]) {
    const kept = finished(chainOf(studyWith(undefined, logWeights), { m: 5, ...LONG }));
    assert.ok(worstError(kept, effectsGiven, LEVEL) < 4, logWeights.name);
  }
});

Deno.test("asking for them changes no draw, and a rejection keeps them", () => {
  const options = { draws: 300 };
  const kept = finished(chainOf(filtered(series), options));
  const plain = finished(chainOf(filtered(series), { ...options, latent: false }));
  assert.deepEqual([kept.thetas, kept.logLikelihoods], [plain.thetas, plain.logLikelihoods]);
  assert.equal(plain.states, undefined);
  for (let k = 1; k < 300; k++) {
    const stayed = kept.thetas[k] === kept.thetas[k - 1];
    assert.equal(String(kept.states[k]) === String(kept.states[k - 1]), stayed);
  }
});

Deno.test("with one particle, the log likelihood kept is that of the path kept", () => {
  const { thetas, states, logLikelihoods } = finished(chainOf(filtered(series), { m: 1 }));
  states.forEach((path, k) => {
    const log = sum(path.map((state, t) => series.logObservation([thetas[k]], state, t)));
    assert.ok(Math.abs(log - logLikelihoods[k]) < 1e-9);
  });
});

const throughJson = (chain) =>
  fromCheckpoint(JSON.parse(JSON.stringify(toCheckpoint(chain.snapshot()))));

Deno.test("a run that is resumed, or lengthened, keeps the states of an unbroken one", () => {
  const study = filtered(series);
  const options = { warmup: 30 };
  let chain = chainOf(study, options);
  for (let until = 0; until <= 300; until += 5) {
    chain.advance(Infinity, until);
    chain = chainOf(study, options, throughJson(chain));
  }
  assert.deepEqual(finished(chain), finished(chainOf(study, options)));

  const longer = { ...options, iterations: 900 };
  const lengthened = finished(chainOf(study, longer, throughJson(chain)));
  assert.deepEqual(lengthened, finished(chainOf(study, longer)));
  assert.equal(lengthened.states.length, 50);
});

Deno.test("a path names each number of a state, and is copied before its memory is reused", () => {
  const state = { level: 0, pair: [0, 0], label: "text", on: true };
  const reused = {
    length: 2,
    initial: () => Object.assign(state, { level: 1 }),
    move: () => Object.assign(state, { level: 2 }),
    logObservation: () => -1,
  };
  const path = (model) => finished(chainOf(filtered(model), { m: 1, iterations: 1 }));
  const fresh = { ...reused, initial: () => ({ ...reused.initial() }) };
  const { names, states } = path({ ...fresh, move: (_, own) => Object.assign(own, { level: 2 }) });
  assert.deepEqual(names.slice(0, 5), ["level[0]", "pair[0,0]", "pair[0,1]", "on[0]", "level[1]"]);
  assert.deepEqual(states[0], [1, 0, 0, 1, 2, 0, 0, 1]);
  const reportLatent = (_x, { level }, t) => ({ scaled: 10 * level + t });
  assert.deepEqual(path({ ...fresh, move: (_, own) => own, reportLatent }).states[0], [10, 11]);
});

Deno.test("what cannot be kept is refused before the first iteration", () => {
  const none = studyWith(() => () => -1);
  assertRefuses(() => chainOf(none), /estimator gave none/);
  let calls = 0;
  const drifting = { ...series, logObservation: () => -calls++ };
  assertRefuses(() => chainOf(filtered(drifting)), /changed when it was made again/);
  const filter = particleFilter(series, 2);
  const product = studyWith(() => (x, rng) => filter(x, rng) + filter(x, rng));
  assertRefuses(() => chainOf(product), /state\[0\] twice/);
  const long = filtered(linearGaussian(observations(500)));
  assertRefuses(() => chainOf(long, { iterations: 1e6, draws: 5000 }), /use at most 4000/);
  const reportLatent = () => ({ ratio: 0 / 0 });
  assertRefuses(() => chainOf(filtered({ ...series, reportLatent })), /ratio\[0\] is NaN/);
  assertRefuses(() => keepLatent({ z: 1 }), /keepLatent\(logs, /);
});

Deno.test("latent values that change their shape are refused", () => {
  const reportLatent = ([theta], state) => theta > 0 ? { above: state } : { below: state };
  const chain = chainOf(filtered({ ...series, reportLatent }));
  assertRefuses(() => finished(chain), /above\[0\] is not in the same place/);
});
