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
  /** A run is doubted if it reports more than this multiple of the long-run rate, 1/τ. */
  slack: number;
}

/** The slowest quantity's ESS per iteration. It is hollow if the run has a note, or beats theory. */
export function mixingAgainst(rows: readonly SummaryRow[], theory: Theory): JudgedPoint[] {
  const beatsRate = ({ m, value }: Point): boolean => value * theory.inefficiency(m) > theory.slack;
  return judged(slowest(rows, perIteration), rows, beatsRate);
}

/** An interval that reaches below this is shown as reaching zero. */
const LEAST_RATE = 1e-4;

export function formatRate(rate: Interval): string {
  if (!(rate.high > rate.low)) return formatNumber(rate.value, 2);
  const low = rate.low < LEAST_RATE ? 0 : rate.low;
  return formatInterval({ ...rate, low, high: Math.min(1, rate.high) }, 2);
}

function doubtAbout(run: readonly SummaryRow[]): string {
  if (run.some(sticks)) return "the run sticks";
  return run.some(({ note }) => note) ? "the run is too short" : "that is above the long-run rate";
}

/** A doubt shares the number's cell, so that a narrow page cannot show one without the other. */
function reportedEss(
  { value, low, high, hollow }: JudgedPoint,
  run: readonly SummaryRow[],
): string {
  if (Number.isNaN(value)) return "none: too few moves";
  const [ess, from, to] = [value, low, high].map((each) => twoDigits(each * run[0].iterations));
  const doubt = doubtAbout(run);
  return hollow ? `${ess}, but ${doubt}` : `${ess} (${from}, ${to})`;
}

/** A row for each run, of which there is one at each m. `heading` names n/τ from theory. */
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
      [heading]: twoDigits(iterations / theory.inefficiency(point.m)),
      "ESS reported": reportedEss(point, run),
      Iterations: formatNumber(iterations),
      Acceptance: formatRate(rates[i]),
    };
  });
  return table(caption + " Brackets hold 90% intervals.", lines);
}
