// The race: samplers with different m get the same computing time, and each runs many times.
import type { Interval } from "../../diagnostics/summary.ts";
import { mean, times, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { type ChosenM, listOfM } from "../common/finite.ts";
import { checkRange } from "../common/ranges.ts";
import { checkNoise, posterior, POSTERIOR_MEAN } from "./model.ts";
import { type Iteration, positionAfter, startChain } from "./sampler.ts";

/** The race lasts as long as this many iterations at m = 1. */
const LENGTH = 1000;
/** The runs are scored this many times on the way. */
export const STAGES = 40;
export const RUNS = 800;
const MOST_STARTUP = 100;
/** A reader tries many races, and 90% intervals would name a false winner in one close race in ten. */
const Z99 = 2.5758293035489004;

export interface Rules {
  /** Each of these races against m = 1. */
  m: ChosenM;
  noise: number;
  /** The time that an iteration takes before its first estimate. An estimate takes one unit. */
  startup: number;
  seed: number;
}

/** The effective sample size of a run, with its 99% interval. */
export interface Score extends Interval {
  time: number;
  /** The standard error of the log of the value. */
  logError: number;
}

export interface Runner {
  m: number;
  /** The time that an iteration takes. */
  cost: number;
  /** The first run's iterations so far. */
  sample: Iteration[];
  scores: Score[];
}

export interface Race extends Omit<Rules, "m"> {
  duration: number;
  /** The first has m = 1. */
  runners: Runner[];
}

/** How many independent draws would estimate the posterior mean as accurately as these runs do. */
function scoreOf(runMeans: readonly number[], posteriorVariance: number, time: number): Score {
  const squares = runMeans.map((runMean) => (runMean - POSTERIOR_MEAN) ** 2);
  const value = posteriorVariance / mean(squares);
  const logError = Math.sqrt(variance(squares) / squares.length) / mean(squares);
  const margin = Math.exp(Z99 * logError);
  return { time, value, low: value / margin, high: value * margin, logError };
}

/** A function that takes every run of one sampler on to a later time, and scores them there. */
function enter(m: number, lane: number, rules: Rules): (time: number) => Runner {
  const { noise, startup, seed } = rules;
  const rng = stream(seed, "race", lane);
  const runs = times(RUNS, () => ({ next: startChain({ m, noise }, rng), total: 0 }));
  const posteriorVariance = posterior(noise).variance;
  const cost = startup + m;
  const sample: Iteration[] = [];
  const scores: Score[] = [];
  return (time) => {
    const due = Math.floor(time / cost);
    while (sample.length < due) {
      for (const run of runs) {
        const iteration = run.next();
        run.total += positionAfter(iteration);
        if (run === runs[0]) sample.push(iteration);
      }
    }
    if (due > 0) {
      scores.push(scoreOf(runs.map(({ total }) => total / due), posteriorVariance, time));
    }
    return { m, cost, sample: [...sample], scores: [...scores] };
  };
}

/** The race as it stands after each stage. With m = 1 alone, that sampler races against itself. */
export function* stagesOf(rules: Rules): Generator<Race> {
  const { noise, startup, seed } = rules;
  checkNoise(noise);
  checkRange("startup", startup, 0, MOST_STARTUP);
  const rivals = listOfM(rules.m).filter((m) => m > 1);
  const ms = rivals.length > 0 ? [1, ...rivals] : [1, 1];
  const entrants = ms.map((m, lane) => enter(m, lane, rules));
  const duration = LENGTH * (startup + 1);
  for (let stage = 1; stage <= STAGES; stage++) {
    const runners = entrants.map((runUntil) => runUntil(duration * stage / STAGES));
    yield { noise, startup, seed, duration, runners };
  }
}

/** The rival's latest effective sample size over the first runner's, with a 99% interval. */
export function lead(first: Runner, rival: Runner): Interval {
  const [base, score] = [first, rival].map(({ scores }) => scores.at(-1)!);
  const value = score.value / base.value;
  const margin = Math.exp(Z99 * Math.hypot(base.logError, score.logError));
  return { value, low: value / margin, high: value * margin };
}
