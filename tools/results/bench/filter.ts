// Both filters and the NumPy baseline on a local-level model, in alternating rounds on one thread.
import process from "node:process";
import { around } from "../../../lib/diagnostics/summary.ts";
import type { Estimator } from "../../../lib/mcmc/kernel.ts";
import { particleFilter, type StateSpace } from "../../../lib/guards/filter/particle_filter.ts";
import { school } from "../../../lib/models/real/influenza.ts";
import {
  independentFactors,
  linearGaussian,
  observations,
} from "../../../lib/models/state_space.ts";
import { mean, times, variance } from "../../../lib/numeric/arrays.ts";
import { stream } from "../../../lib/random/rng.ts";
import { table } from "../../../lib/view/figure.ts";
import { formatInterval, formatNumber } from "../../../lib/view/format.ts";
import { plainText } from "../../../lib/view/html.ts";
import { baseline } from "./baseline.ts";

const MS = [100, 1000];
const LENGTH = 100;
const ROUNDS = 4;
/** These three are as in filter_numpy.py. */
const STEP_SD = 0.5;
const BATCHES = 5;
const PARTICLES_IN_BATCH = 10_000;
/** A longer batch for ours, so that each has its share of the passes that the guards watch. */
const GUARDED_PASSES = 127;

const LOG_PEAK = -Math.log(2 * Math.PI) / 2;

interface Timing {
  /** For a particle and a step, in the best batch. */
  nanoseconds: number;
  logs: number[];
}

function simulatedSeries(): number[] {
  const rng = stream(1, "bench");
  let level = rng.normal();
  return times(LENGTH, () => {
    const observed = level + rng.normal();
    level += STEP_SD * rng.normal();
    return observed;
  });
}

function localLevel(y: number[]): StateSpace {
  return {
    length: y.length,
    initial: (_, rng) => rng.normal(),
    move: ([sd], previous, _t, rng) => previous + sd * rng.normal(),
    logObservation: (_, level, t) => LOG_PEAK - (y[t] - level) ** 2 / 2,
  };
}

/** The whole process's time, so that the garbage collector's threads count too. */
function timing(estimate: Estimator<number[]>, m: number, calls: number, seed: number): Timing {
  const rng = stream(seed, "bench", m);
  const logs: number[] = [];
  const microseconds = times(BATCHES, () => {
    const start = process.cpuUsage();
    logs.push(...times(calls, () => estimate([STEP_SD], rng)));
    const { user, system } = process.cpuUsage(start);
    return user + system;
  });
  return { nanoseconds: 1000 * Math.min(...microseconds) / (calls * m * LENGTH), logs };
}

function quickest(rounds: Timing[]): number {
  return Math.min(...rounds.map(({ nanoseconds }) => nanoseconds));
}

function row(name: string, m: number, rounds: Timing[], numpy: Timing[]): Record<string, string> {
  const logs = rounds.flatMap((round) => round.logs);
  const centre = mean(logs);
  const squares = logs.map((log) => (log - centre) ** 2);
  const noise = around(variance(logs), Math.sqrt(variance(squares) / logs.length));
  return {
    m: String(m),
    filter: name,
    ns: formatNumber(Math.round(quickest(rounds))),
    "NumPy / this": (quickest(numpy) / quickest(rounds)).toFixed(2),
    "mean log estimate": centre.toFixed(2),
    "its variance (90% interval)": formatInterval(noise, 2),
  };
}

async function compareAt(
  m: number,
  y: number[],
  model: StateSpace,
): Promise<ReturnType<typeof row>[]> {
  const systematic = particleFilter(model, m, { resampling: "systematic" });
  const multinomial = particleFilter(model, m);
  const calls = PARTICLES_IN_BATCH / m;
  const guardedCalls = GUARDED_PASSES * Math.ceil(calls / GUARDED_PASSES);
  const rounds: Record<string, Timing[]> = { systematic: [], multinomial: [], NumPy: [] };
  for (let seed = 1; seed <= ROUNDS; seed++) {
    rounds.systematic.push(timing(systematic, m, guardedCalls, seed));
    rounds.NumPy.push(await baseline<Timing>("filter_numpy.py", y.join("\n"), [m, seed]));
    // It is slow, and is there only for scale.
    if (seed % 2 === 0) rounds.multinomial.push(timing(multinomial, m, calls, seed));
  }
  return Object.entries(rounds).map(([name, own]) => row(name, m, own, rounds.NumPy));
}

/** As in a notebook, the process has filtered other models, on numbers and on objects. */
function filterOtherModels(): void {
  const rng = stream(1, "bench", "others");
  const systematic = { resampling: "systematic" } as const;
  const epidemic = particleFilter(school, 100, systematic);
  const onNumbers = [linearGaussian(observations(30)), independentFactors(30, 0.25)];
  for (const model of onNumbers) {
    const estimate = particleFilter(model, 100, systematic);
    times(GUARDED_PASSES, () => estimate([0], rng));
  }
  times(GUARDED_PASSES, () => epidemic({ beta: 1.9, gamma: 0.5, rho: 0.95 }, rng));
}

export async function benchFilter(): Promise<void> {
  filterOtherModels();
  const y = simulatedSeries();
  const model = localLevel(y);
  const rows = [];
  for (const m of MS) rows.push(...await compareAt(m, y, model));
  const title =
    `A local-level model of ${LENGTH} observations, after three other models: processor time for a particle and a step`;
  console.log(plainText(table(title, rows)), "\n");
}
