// Signs that a pilot's numbers are not the kind that the reader was told to expect.
import type { AdviseOptions } from "../advice/advise.ts";
import { shown } from "../check.ts";
import { maximum, mean } from "../numeric/arrays.ts";
import { columnLabel, type Table } from "./table.ts";

/** Headings are compared in lower case, with one space between words. */
const NEGATED = /\bn ?ll|\bnlog|\bneg(ative)? ?(2 ?)?l|\bminus ?(2 ?)?l|^- ?(2 ?)?l|\b[mn]2 ?ll/;
const MISFIT = /\b(deviance|loss|energy|misfit)\b/;
const LOGARITHMIC = /\blog|\bln|\bll\b|\blp\b/;
const NATURAL = /^(lik|likelihoods?|weights?|density)$/;

/** Logs that differ by this much stand for ratios beyond the range of a double. */
const WIDEST_SPREAD_OF_LOGS = 700;

function wordsOf(heading: string): string {
  const spaced = heading.replaceAll("−", "-").replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().replace(/[^a-z0-9-]+|(?<=.)-/g, " ").trim();
}

/** Why these values may be likelihoods and not their logs, if there is a reason. */
function signOfNaturalScale(values: Float64Array, heading: string): string | undefined {
  if (values.some((value) => value < 0)) return undefined;
  const least = values.reduce((a, b) => Math.min(a, b));
  const greatest = maximum(values);
  if (greatest <= 1) return "Every value lies between 0 and 1";
  if (least < mean(values) / 10) return "No value is negative and some are near 0";
  if (greatest - least > WIDEST_SPREAD_OF_LOGS) {
    return "No value is negative and they differ by hundreds or more";
  }
  if (!NATURAL.test(wordsOf(heading))) return undefined;
  const name = shown(heading);
  return `No value is negative and the column is called ${name}`;
}

/** Warnings about the scale and the sign of a column of estimates. */
export function doubtsAbout(
  values: Float64Array,
  heading: string,
  scale: AdviseOptions["scale"],
): string[] {
  const name = shown(heading);
  const words = wordsOf(heading);
  if (NEGATED.test(words) || MISFIT.test(words)) {
    return [
      `The column is called ${name}, which suggests negative log likelihoods. If so, the sign is wrong and so is the advice: write the log likelihoods themselves (−½ times a deviance).`,
    ];
  }
  if (scale === "natural") {
    if (!LOGARITHMIC.test(words)) return [];
    return [`The column is called ${name}. If its values are logs, use --scale log.`];
  }
  const sign = signOfNaturalScale(values, heading);
  if (!sign) return [];
  return [`${sign}. If they are not logs, the advice is wrong: use --scale natural.`];
}

/** Labels of parameter values are few, and each has many estimates. */
const MOST_LABELS = 200;
const FEWEST_ROWS_FOR_A_LABEL = 20;

/** How many values a column takes, counting no further than one above the limit. */
function distinctValues({ rows }: Table, column: number, limit: number): number {
  const seen = new Set<string>();
  for (const { cells } of rows) {
    seen.add(cells[column]);
    if (seen.size > limit) break;
  }
  return seen.size;
}

/** A warning if another column seems to label several parameter values, whose estimates were pooled. */
export function doubtsAboutGroups(table: Table, estimatesColumn: number): string[] {
  const limit = Math.min(MOST_LABELS, table.rows.length / FEWEST_ROWS_FOR_A_LABEL);
  for (const column of table.names.keys()) {
    if (column === estimatesColumn) continue;
    const count = distinctValues(table, column, limit);
    if (count < 2 || count > limit) continue;
    const name = columnLabel(table, column);
    return [
      `Column ${name} takes ${count} values. If they label parameter values, name it with --by: pooled, their estimates look noisier than they are.`,
    ];
  }
  return [];
}
