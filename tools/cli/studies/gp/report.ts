// What the study command says about a user's survey, before its fit and after.
import { isUntrusted } from "../../../../lib/diagnostics/notes.ts";
import { type SummaryRow, Z90 } from "../../../../lib/diagnostics/summary.ts";
import type { SurveyFile } from "../../../../lib/io/survey/survey.ts";
import {
  meanConflicts,
  pooledLogit,
  prevalenceConflicts,
} from "../../../../lib/models/gp/conflict.ts";
import { PARAMETERS } from "../../../../lib/models/gp/definition.ts";
import { TREND_PARAMETERS } from "../../../../lib/models/gp/prior.ts";
import { type Observation, prepareSurvey } from "../../../../lib/models/gp/survey.ts";
import { maximum, mean, sum } from "../../../../lib/numeric/arrays.ts";
import { formatInterval, formatNumber, formatPercent } from "../../../../lib/view/format.ts";

const LOG_RANGES = ["log_phi1", "log_phi2"];

function counted(count: number, one: string, several: string): string {
  return formatNumber(count) + " " + (count === 1 ? one : several);
}

/** The sites, trials, successes, coordinates and priors that the fit will use. */
export function surveySummary({ survey, axes }: SurveyFile, sds: readonly number[]): string {
  const { sites, extents } = prepareSurvey(survey);
  const trials = sum(sites.map((site) => site.trials));
  const successes = sum(sites.map((site) => site.successes));
  const counts = [
    counted(sites.length, "site", "sites"),
    counted(trials, "trial", "trials"),
    counted(successes, "success", "successes"),
  ].join(", ");
  const prevalence = formatPercent(successes / trials);
  const lines = [`Read ${counts} (${prevalence}).`];

  const empty = survey.filter((row) => row.trials === 0).length;
  const repeats = survey.length - empty - sites.length;
  if (empty > 0) lines.push("Left out, for having no trials: " + counted(empty, "row.", "rows."));
  if (repeats > 0) {
    lines.push("Pooled with an earlier row at the same site: " + counted(repeats, "row.", "rows."));
  }
  extents.forEach((extent, k) => {
    const axis = axes[k];
    const [low, high] = [extent.low, extent.high].map((end) => Number(end.toPrecision(8)));
    lines.push(`${axis} runs from ${low} to ${high}.`);
  });
  const priors = PARAMETERS.map((name, k) => [name, sds[k]].join(" ")).join(", ");
  lines.push(`The priors are normal, with mean 0 and these sds: ${priors}.`);
  return lines.join("\n");
}

/** A note if the prior of the intercept cannot reach the survey's prevalence. */
export function prevalenceNotes(survey: readonly Observation[], sds: readonly number[]): string[] {
  const [interceptSd] = sds;
  if (!prevalenceConflicts(survey, interceptSd)) return [];
  const logit = formatNumber(pooledLogit(survey), 2);
  return [
    `Note: the data conflict with the prior. The prevalence is ${logit} on the logit scale, and the prior of mu has mean 0 and sd ${interceptSd}. The field will absorb the difference, which biases mu, log_tau2 and the ranges. Widen the prior, as with --prior-sd 10.`,
  ];
}

/** A quantity's posterior moments, over all its replicates. */
function moments(rows: readonly SummaryRow[], quantity: string): { centre: number; sd: number } {
  const own = rows.filter((row) => row.quantity === quantity);
  const centre = mean(own.map((row) => row.mean));
  const variance = mean(own.map((row) => row.sd ** 2 + (row.mean - centre) ** 2));
  return { centre, sd: Math.sqrt(variance) };
}

function posteriorNotes(rows: readonly SummaryRow[], sds: readonly number[]): string[] {
  return PARAMETERS.flatMap((name, k) => {
    const { centre } = moments(rows, name);
    if (!meanConflicts(centre, sds[k])) return [];
    const distance = formatNumber(Math.abs(centre) / sds[k], 2);
    const example = k < TREND_PARAMETERS ? "10" : "10,10,10,3,3,3";
    return `Note: the data conflict with the prior. The posterior mean of ${name} is ${distance} prior sds from 0, so the prior is holding it back. Compare a fit with a wider one, such as --prior-sd ${example}.`;
  });
}

/** φ₁ and φ₂ in the units of the file's coordinates. */
function rangesText({ survey, axes }: SurveyFile, rows: readonly SummaryRow[]): string {
  const { m } = rows[0];
  const ranges = prepareSurvey(survey).extents.map(({ low, high }, k) => {
    const axis = axes[k];
    if (high === low) return `  along ${axis}: unknown, since every site has the same ${axis}`;
    const { centre, sd } = moments(rows, LOG_RANGES[k]);
    const inOwnUnits = (logRange: number): number => (high - low) * Math.exp(logRange);
    const interval = formatInterval({
      value: inOwnUnits(centre),
      low: inOwnUnits(centre - Z90 * sd),
      high: inOwnUnits(centre + Z90 * sd),
    });
    return `  along ${axis}: ${interval}`;
  });
  const lines = [
    `The spatial ranges in your own units, at m = ${m}. Correlation falls to 1/e over this distance:`,
    ...ranges,
    "Each is the posterior's geometric mean, with a 90% interval that takes its log to be normal.",
  ];
  if (rows.some((row) => LOG_RANGES.includes(row.quantity) && isUntrusted(row))) {
    lines.push("Their runs have a note above, so these may be far out.");
  }
  return lines.join("\n");
}

/** The ranges, and every doubt about the fit. The largest m mixes best, so its runs are used. */
export function fitRemarks(
  file: SurveyFile,
  sds: readonly number[],
  rows: readonly SummaryRow[],
): string[] {
  const largestM = maximum(rows.map((row) => row.m));
  const chosen = rows.filter((row) => row.m === largestM);
  return [
    rangesText(file, chosen),
    ...file.warnings,
    ...prevalenceNotes(file.survey, sds),
    ...posteriorNotes(chosen, sds),
  ];
}
