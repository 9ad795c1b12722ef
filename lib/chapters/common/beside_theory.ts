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

export interface Theory {
  /** τ at any m: a prediction, or a lower bound. */
  inefficiency(m: number): number;
  /** A run is doubted if it reports more than this multiple of the ESS that τ gives. */
  slack: number;
}

/** The slowest quantity's ESS per iteration. It is hollow if the run has a note, or beats theory. */
export function mixingAgainst(rows: readonly SummaryRow[], theory: Theory): JudgedPoint[] {
  const flatters = ({ m, value }: Point): boolean => value * theory.inefficiency(m) > theory.slack;
  return judged(slowest(rows, perIteration), rows, flatters);
}

/** An interval that reaches below this is shown as reaching zero. */
const LEAST_RATE = 1e-4;

export function formatRate(rate: Interval): string {
  if (!(rate.high > rate.low)) return formatNumber(rate.value, 2);
  const low = rate.low < LEAST_RATE ? 0 : rate.low;
  return formatInterval({ ...rate, low, high: Math.min(1, rate.high) }, 2);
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
      [heading]: twoDigits(iterations / theory.inefficiency(point.m)),
      Doubt: doubtAbout(point, run),
    };
  });
  return table(caption + " Brackets hold 90% intervals, left out for an ESS in doubt.", lines);
}
