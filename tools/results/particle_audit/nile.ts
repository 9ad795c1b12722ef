// A local-level model of the Nile's flow: pilots of its filter, and long chains at each size.
import { autocorrelationTime } from "../../../lib/diagnostics/ess.ts";
import { particleFilter, pseudoMarginal, randomWalk, stream } from "../../../lib/mod.ts";
import type { Estimator, StateSpace } from "../../../lib/mod.ts";
import { best, dot, mean, sum, times } from "../../../lib/numeric/arrays.ts";
import type { StoredModel } from "./problems.ts";

interface Run {
  particles: number;
  iterations: number;
  /** The geometric mean of the two parameters' autocorrelation times. */
  inefficiency: number;
}

/** The yearly flow at Aswan from 1871 to 1970, in 10⁸ m³ (Cobb, 1978, Biometrika 65, 243–251). */
// deno-fmt-ignore
const FLOW = [
  1120, 1160, 963, 1210, 1160, 1160, 813, 1230, 1370, 1140, 995, 935, 1110, 994, 1020, 960, 1180,
  799, 958, 1140, 1100, 1210, 1150, 1250, 1260, 1220, 1030, 1100, 774, 840, 874, 694, 940, 833,
  701, 916, 692, 1020, 1050, 969, 831, 726, 456, 824, 702, 1120, 1100, 832, 764, 821, 768, 845,
  864, 862, 698, 845, 744, 796, 1040, 759, 781, 865, 845, 944, 984, 897, 822, 1010, 771, 676, 649,
  846, 812, 742, 801, 1040, 860, 874, 848, 890, 744, 749, 838, 1050, 918, 986, 797, 923, 975, 815,
  1020, 906, 901, 1170, 912, 746, 919, 718, 714, 740,
];

/** x holds the log sds of an observation and of the level's yearly step. */
const PRIOR_MEANS = [5, 4];
const START = [4.8, 3.7];
const POSTERIOR_SDS = [0.1, 0.37];
const PILOT = { particles: [30, 60, 120, 230, 800], points: 20, each: 100, spacing: 100 };
const RUN = { particles: [33, 46, 66, 94, 140, 230, 500], work: 1.5e7 };

function logPrior(x: number[]): number {
  return -sum(x.map((value, j) => (value - PRIOR_MEANS[j]) ** 2)) / 2;
}

const model: StateSpace = {
  length: FLOW.length,
  initial: (_, rng) => 1100 + 200 * rng.normal(),
  move: ([, step], level, _, rng) => level + step * rng.normal(),
  logObservation: ([noise], level, t) => -(((FLOW[t] - level) / noise) ** 2) / 2,
};

/** The sds and the density's constant are worked out once for all the particles. */
function estimatorWith(particles: number): Estimator<number[]> {
  const filter = particleFilter(model, particles, { resampling: "systematic" });
  return (x, rng) => filter(x.map(Math.exp), rng) - FLOW.length * x[0];
}

function chain(particles: number, iterations: number): number[][] {
  const walk = randomWalk(POSTERIOR_SDS, 2.4 / Math.SQRT2);
  const kernel = pseudoMarginal(logPrior, estimatorWith(particles), walk);
  const rng = stream(1, "Nile chain", particles, iterations);
  let state = kernel.init(START, rng);
  return times(iterations, () => {
    state = kernel.step(state, rng);
    return state.x;
  });
}

function runWith(particles: number): Run {
  const iterations = Math.round(RUN.work / particles);
  const path = chain(particles, iterations);
  const [first, second] = START.map((_, j) => autocorrelationTime([path.map((x) => x[j])]).tau);
  return { particles, iterations, inefficiency: Math.sqrt(first * second) };
}

/** Least squares for log τ = c + (a/m)^p, on a grid of p. */
function smoothed(runs: readonly Run[]): StoredModel["smooth"] {
  const logs = runs.map(({ inefficiency }) => Math.log(inefficiency));
  const fits = times(101, (k) => {
    const p = 0.5 + k / 100;
    const powers = runs.map(({ particles }) => particles ** -p);
    const centred = powers.map((power) => power - mean(powers));
    const slope = dot(centred, logs) / dot(centred, centred);
    const explained = slope * dot(centred, logs);
    return { c: mean(logs) - slope * mean(powers), a: slope ** (1 / p), p, explained };
  });
  const { c, a, p } = best(fits, ({ explained }) => explained);
  return [c, a, p];
}

export function nileModel(): StoredModel & { runs: Run[] } {
  const path = chain(200, PILOT.points * PILOT.spacing);
  const points = path.filter((_, i) => (i + 1) % PILOT.spacing === 0);
  const pilots = PILOT.particles.map((particles) => {
    const estimate = estimatorWith(particles);
    const rng = stream(1, "Nile pilot", particles);
    const logs = points.map((x) => times(PILOT.each, () => Number(estimate(x, rng).toFixed(2))));
    return [particles, logs];
  });
  const runs = RUN.particles.map(runWith);
  return { dimension: 2, pilots: Object.fromEntries(pilots), runs, smooth: smoothed(runs) };
}
