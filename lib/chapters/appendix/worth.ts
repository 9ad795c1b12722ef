// A run's true effective sample size: the posterior variance over the mean squared error of its mean.
import { around, groupBy, type Interval } from "../../diagnostics/summary.ts";
import { mean, variance } from "../../numeric/arrays.ts";
import { type Note, type Table, table } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { readPredicted } from "../common/predicted.ts";
import { twoDigits } from "../common/wording.ts";
import { checkRuns } from "../gp/agreement.ts";
import { predictedAt } from "../gp/curve.ts";
import { type Evidence, usualInefficiency } from "../gp/evidence.ts";
import { originSentence } from "../gp/stored.ts";

/** A row of data/predicted/gp-errors.csv: one simulated run with seed 1's weights. */
export interface ErrorRow {
  m: number;
  iterations: number;
  inefficiency: number;
  squared_error: number;
}

export interface Worth {
  m: number;
  iterations: number;
  runs: number;
  /** The ESS that the median run reports. */
  reported: number;
  /** var/MSE, in independent draws. */
  worth: Interval;
}

export function worthOf(rows: readonly ErrorRow[] = readPredicted("gp-errors.csv")): Worth[] {
  return groupBy(rows, ({ m }) => m).map((runs) => {
    const [{ m, iterations }] = runs;
    const errors = runs.map((run) => run.squared_error);
    const relativeError = Math.sqrt(variance(errors) / errors.length) / mean(errors);
    const { value, low, high } = around(-Math.log(mean(errors)), relativeError);
    const worth = { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
    const reported = iterations / usualInefficiency(runs).value;
    return { m, iterations, runs: runs.length, reported, worth };
  });
}

export function worthTable(results: readonly Worth[], heavy: Evidence): Table {
  const real = checkRuns(heavy);
  const length = formatNumber(results[0].iterations);
  const lines = results.map(({ m, iterations, runs, reported, worth }) => {
    const sizes = real.filter((run) => run.m === m).map(({ ess }) => twoDigits(ess));
    const [value, low, high] = [worth.value, worth.low, worth.high].map(twoDigits);
    return {
      m: formatNumber(m),
      "ESS reported by real runs": sizes.join("; "),
      "Simulated runs": String(runs),
      "Their median reported ESS": twoDigits(reported),
      "Their true ESS": `${value} (${low}, ${high})`,
      "n/τ": twoDigits(iterations / predictedAt(heavy.curve, m)),
    };
  });
  const [first] = results;
  const excess = twoDigits(first.reported / first.worth.value);
  return table(
    `Runs of ${length} iterations on the heavy data set. At m = ${first.m}, the median simulated ` +
      `run reports ${excess} times its true ESS. Brackets hold 90% intervals. They are rough at ` +
      "small m, where a few runs contribute most of the squared error.",
    lines,
  );
}

export function simulationNote(): Note {
  return note(
    "How the runs were simulated",
    originSentence("like-paper-runs", "the main data set's band"),
    originSentence("runs", "the heavy data set's band"),
    originSentence("errors", "the runs of the table"),
  );
}
