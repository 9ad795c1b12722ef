// A sweep's results in words and tables: its efficiency, its posterior and its notes.
// @ts-types="@types/d3-array"
import { quantile } from "d3-array";
import { NOTES, reasonsOf } from "../../diagnostics/notes.ts";
import { atLargestM, type Marginal, marginals } from "../../diagnostics/posterior.ts";
import {
  acceptanceRates,
  groupBy,
  perSample,
  perSecond,
  runsOf,
  scaled,
  slowest,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import { type Table, table, type Text, text } from "../figure.ts";
import { formatInterval, formatNumber } from "../format.ts";
import { checkRows } from "./sweep.ts";

const QUANTILES = { "5%": 0.05, "50%": 0.5, "95%": 0.95 };
const MAX_DIGITS = 15;

/** A few words for each of a run's own reasons, and a pointer to any other. `runNotes` has them all. */
function briefReasons(rows: readonly SummaryRow[]): string[] {
  const ofRuns: string[] = Object.values(NOTES);
  const brief = (reason: string): string =>
    ofRuns.includes(reason) ? reason.split(/[,:]/)[0] : "about the study";
  return [...new Set(rows.flatMap(reasonsOf).map(brief))];
}

/**
 * A table with its warnings, where `sources` has the rows behind each line. Those that several
 * lines all share go once in the caption, and any others in a last column.
 */
function tableWithWarnings(
  title: string,
  lines: readonly Record<string, string>[],
  sources: readonly SummaryRow[][],
): Table {
  const reasons = sources.map(briefReasons);
  const isShared = (reason: string): boolean =>
    lines.length > 1 && reasons.every((own) => own.includes(reason));
  const shared = reasons[0].filter(isShared).join("; ");
  const caption = shared ? `${title} (a warning on every row: ${shared}):` : title + ":";
  const others = reasons.map((own) => own.filter((reason) => !isShared(reason)).join("; "));
  if (!others.some(Boolean)) return table(caption, lines);
  return table(caption, lines.map((line, i) => ({ ...line, warning: others[i] })));
}

export function efficiencyTable(rows: readonly SummaryRow[]): Table {
  const each = slowest(rows, () => 1);
  const star = slowest(rows, perSample);
  const speed = slowest(rows, perSecond);
  const lines = acceptanceRates(rows).map(({ m, value }, i) => ({
    m: String(m),
    acceptance: formatNumber(value),
    ESS: formatNumber(each[i].value),
    "ESS* × 1000 (90% interval)": formatInterval(scaled(star[i], 1000)),
    "ESS/second": formatNumber(speed[i].value),
  }));
  return tableWithWarnings("The slowest quantity at each m", lines, groupBy(rows, (row) => row.m));
}

/** Down to the second digit of the error, so that 82.0013 ± 0.0007 is not shown as 82.0. */
function toAccuracy(value: number, error: number): string {
  if (!(error > 0)) return formatNumber(value);
  const place = Math.floor(Math.log10(error)) - 1;
  const leading = Math.floor(Math.log10(Math.abs(value)));
  const digits = Math.min(MAX_DIGITS, Math.max(1, leading - place + 1));
  const isPlain = place >= -8 && place < 6 && leading - place < MAX_DIGITS;
  if (!isPlain) return value.toExponential(digits - 1).replaceAll("-", "−");
  const decimals = Math.max(0, -place);
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en", options).replace("-", "−");
}

function quantileColumns({ draws, sd }: Marginal): Record<string, string> {
  if (draws.length === 0) return {};
  const columns = Object.entries(QUANTILES).map(([name, p]) => {
    const value = quantile(draws, p)!;
    // A skewed quantity's lower quantiles may be far smaller than its sd.
    return [name, toAccuracy(value, Math.min(sd / 10, Math.abs(value)))];
  });
  return Object.fromEntries(columns);
}

/** Each quantity's posterior at the largest m in the rows, with its replicates pooled. */
export function posteriorTable(rows: readonly SummaryRow[]): Table {
  checkRows("posteriorTable", rows);
  const chosen = atLargestM(rows);
  const lines = marginals(chosen).map((marginal) => ({
    quantity: marginal.quantity,
    mean: toAccuracy(marginal.mean, marginal.mcse),
    sd: formatNumber(marginal.sd),
    "MC error": formatNumber(marginal.mcse, 2),
    ...quantileColumns(marginal),
    ESS: formatNumber(marginal.ess),
    "R-hat": marginal.rhat.toFixed(3),
  }));
  const [{ m }] = chosen;
  const count = runsOf(chosen).length;
  const source = count === 1 ? "the run" : `${count} runs`;
  const byQuantity = groupBy(chosen, (row) => row.quantity);
  return tableWithWarnings(`The posterior, from ${source} at m = ${m}`, lines, byQuantity);
}

/** Each reason to distrust a run, once, with the values of m where it arose. */
export function runNotes(rows: readonly SummaryRow[]): Text {
  checkRows("runNotes", rows);
  const found = rows.flatMap((row) => reasonsOf(row).map((reason) => ({ reason, row })));
  if (found.length === 0) return text("No run showed sticking, drift, a high R-hat or a low ESS.");
  const quantityCount = new Set(rows.map((row) => row.quantity)).size;
  const lines = groupBy(found, ({ reason }) => reason).map((cases) => {
    const [{ reason }] = cases;
    const ms = [...new Set(cases.map(({ row }) => row.m))].join(", ");
    const quantities = [...new Set(cases.map(({ row }) => row.quantity))];
    const which = quantities.length < quantityCount ? ", for " + quantities.join(", ") : "";
    return `Warning at m = ${ms}${which}: ${reason}.`;
  });
  return text(...lines);
}
