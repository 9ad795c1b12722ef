// The text of each stored table. docs/data.md describes their columns.
import { InputError, shown } from "../check.ts";
import { reasonsOf } from "../diagnostics/notes.ts";
import { marginals, quantilesOf } from "../diagnostics/posterior.ts";
import type { FinishedRun } from "../diagnostics/run.ts";
import { groupBy, type SummaryRow } from "../diagnostics/summary.ts";
import { formatCsv } from "../io/table/write.ts";

/** The names that R's posterior gives these columns. */
const DRAW_COLUMNS = [".chain", ".iteration", ".draw"];

export function checkDrawNames(quantities: readonly string[]): void {
  const clash = quantities.find((name) => DRAW_COLUMNS.includes(name));
  if (clash === undefined) return;
  const name = shown(clash);
  throw new InputError(`The quantity ${name} has the name of a column of the draws; rename it.`);
}

export function summaryCsv(rows: readonly SummaryRow[]): string {
  const columns = Object.keys(rows[0]).filter((name) => name !== "draws") as (keyof SummaryRow)[];
  return formatCsv(columns, rows.map((row) => columns.map((name) => row[name])));
}

const POINTS = { "q2.5": 0.025, "q50": 0.5, "q97.5": 0.975 };
const POSTERIOR_COLUMNS = [
  "m",
  "quantity",
  "chains",
  "mean",
  "sd",
  "mcse",
  ...Object.keys(POINTS),
  "ess",
  "rhat",
  "note",
];

function posteriorLines(rows: readonly SummaryRow[]): unknown[][] {
  return marginals(rows).map(({ quantity, mean, sd, mcse, draws, ess, rhat }) => {
    const own = rows.filter((row) => row.quantity === quantity);
    const points = quantilesOf(draws, Object.values(POINTS));
    const note = [...new Set(own.flatMap(reasonsOf))].join("; ");
    return [own[0].m, quantity, own.length, mean, sd, mcse, ...points, ess, rhat, note];
  });
}

/** A line for each m and quantity, with its replicates pooled. */
export function posteriorCsv(rows: readonly SummaryRow[]): string {
  return formatCsv(POSTERIOR_COLUMNS, groupBy(rows, (row) => row.m).flatMap(posteriorLines));
}

/** A line for each draw of each replicate. `valuesAt` gives those of a run's kth draw. */
function drawsCsv(
  replicates: readonly FinishedRun[],
  names: readonly string[],
  valuesAt: (run: FinishedRun, k: number) => readonly number[],
): string {
  const lines: number[][] = [];
  for (const run of replicates) {
    const count = run.quantities[0].draws?.length ?? 0;
    for (let k = 0; k < count; k++) {
      lines.push([run.replicate, k + 1, lines.length + 1, ...valuesAt(run, k)]);
    }
  }
  return formatCsv([...DRAW_COLUMNS, ...names], lines);
}

/** The tables of the draws at one m, by the folder that each goes in. Their lines correspond. */
export function drawTables(replicates: readonly FinishedRun[]): Map<string, string> {
  const [{ quantities, latentDraws }] = replicates;
  const tables = new Map<string, string>();
  const quantitiesAt = (run: FinishedRun, k: number): number[] =>
    run.quantities.map(({ draws }) => draws![k]);
  tables.set("draws", drawsCsv(replicates, quantities.map(({ name }) => name), quantitiesAt));
  if (replicates.some((run) => run.logLikelihoods)) {
    const estimateAt = (run: FinishedRun, k: number): number[] => [run.logLikelihoods?.[k] ?? NaN];
    tables.set("loglik", drawsCsv(replicates, ["loglik"], estimateAt));
  }
  if (latentDraws) {
    const statesAt = (run: FinishedRun, k: number): number[] => run.latentDraws!.draws[k];
    tables.set("latent", drawsCsv(replicates, latentDraws.names, statesAt));
  }
  return tables;
}
