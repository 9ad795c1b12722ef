// What runs report, beside what theory says of runs of their length.
import { sticks } from "../../diagnostics/notes.ts";
import {
  acceptanceRates,
  type Interval,
  perIteration,
  type Point,
  slowest,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { judged, type JudgedPoint } from "./runs.ts";
import { twoDigits } from "./wording.ts";

/** τ at any m: a prediction, or a lower bound. */
export type Theory = (m: number) => number;

/** The slowest quantity's ESS per iteration. A run is also doubted if it clearly beats theory. */
export function mixingAgainst(rows: readonly SummaryRow[], theory: Theory): JudgedPoint[] {
  const flatters = ({ m, low }: Point): boolean => low * theory(m) > 1;
  return judged(slowest(rows, perIteration), rows, flatters);
}

export function formatRate(rate: Interval): string {
  if (!(rate.high > rate.low)) return formatNumber(rate.value, 2);
  return formatInterval({ ...rate, low: Math.max(0, rate.low), high: Math.min(1, rate.high) }, 2);
}

function reportedEss({ value, low, high, hollow }: JudgedPoint, iterations: number): string {
  if (Number.isNaN(value)) return "none";
  const [ess, from, to] = [value, low, high].map((each) => twoDigits(each * iterations));
  return hollow ? ess : `${ess} (${from}, ${to})`;
}

function doubtAbout(point: JudgedPoint, run: readonly SummaryRow[]): string {
  if (!point.hollow) return "none";
  if (run.some(sticks)) return "it sticks";
  return run.some(({ note }) => note) ? "too short" : "it beats theory";
}

/** A row for each run, of which there is one at each m. `heading` names the ESS from theory. */
export function theoryTable(
  caption: string,
  rows: readonly SummaryRow[],
  heading: string,
  theory: Theory,
): Table {
  const rates = acceptanceRates(rows);
  const lines = mixingAgainst(rows, theory).map((point, i) => {
    const run = rows.filter(({ m }) => m === point.m);
    const [{ iterations }] = run;
    return {
      m: formatNumber(point.m),
      Iterations: formatNumber(iterations),
      Acceptance: formatRate(rates[i]),
      "ESS reported": reportedEss(point, iterations),
      [heading]: twoDigits(iterations / theory(point.m)),
      Doubt: doubtAbout(point, run),
    };
  });
  return table(caption + " Intervals are at 90%; an ESS in doubt has none.", lines);
}
