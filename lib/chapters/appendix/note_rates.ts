// How often a run's warning misses an ESS far above n/τ, and how often it doubts a sound one.
import { groupBy } from "../../diagnostics/summary.ts";
import { sum } from "../../numeric/arrays.ts";
import { type Note, type Table, table, type Text, text } from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { predictedFile, readRows } from "../common/predicted.ts";
import { originSentence } from "../gp/stored.ts";

/** A row of data/predicted/note-rates.csv: counts over the runs of one noise, m and length. */
export interface NoteCounts {
  noise: string;
  m: number;
  iterations: number;
  runs: number;
  /** The median of ESS over n/τ. */
  ratio: number;
  sticking: number;
  /** Runs with an ESS over twice n/τ, and those of them with no note. */
  high: number;
  missed: number;
}

/** A case is sound if the median of its long runs is at most this many times n/τ. */
const SOUND = 1.05;

export function storedNoteCounts(): NoteCounts[] {
  return readRows(predictedFile("note-rates.csv"), "noise");
}

/** For each noise and m: its short runs, and then its long ones. */
function casesOf(counts: readonly NoteCounts[]): NoteCounts[][] {
  return groupBy(counts, ({ noise, m }) => `${noise} ${m}`);
}

export function noteRatesTable(counts: readonly NoteCounts[]): Table {
  const cases = casesOf(counts);
  const lines = cases.map(([short, long]) => {
    const both = (column: keyof NoteCounts): string => `${short[column]} (${long[column]})`;
    const [shortRatio, longRatio] = [short, long].map(({ ratio }) => ratio.toFixed(2));
    return {
      Noise: short.noise.replace(/^gp$/, "the heavy data set's"),
      m: formatNumber(short.m),
      "Median ESS over n/τ": `${shortRatio} (${longRatio})`,
      "Runs warned of sticking": both("sticking"),
      "Runs with ESS above 2n/τ": both("high"),
      "Of those, with no warning": both("missed"),
    };
  });
  const [short, long] = cases[0].map(({ runs, iterations }) => {
    const length = formatNumber(iterations);
    return `${runs} runs of ${length} iterations`;
  });
  return table(`Each cell gives the result of ${short}, and in brackets that of ${long}.`, lines);
}

/** "21 of 188 (11% ± 2.3%)", with one standard error. */
function rateOf(
  rows: readonly NoteCounts[],
  part: "missed" | "sticking",
  whole: "high" | "runs",
): string {
  const count = sum(rows.map((row) => row[part]));
  const total = sum(rows.map((row) => row[whole]));
  if (count === 0) return `none of ${total}`;
  const share = count / total;
  const percent = formatPercent(share);
  const error = formatPercent(Math.sqrt(share * (1 - share) / total));
  return `${count} of ${total} (${percent} ± ${error})`;
}

export function noteRatesText(counts: readonly NoteCounts[]): Text {
  const cases = casesOf(counts);
  const sound = cases.filter(([, long]) => long.ratio <= SOUND);
  const [shortMisses, longMisses] = [0, 1].map((k) => {
    return rateOf(cases.map((each) => each[k]), "missed", "high");
  });
  const [shortAlarms, longAlarms] = [0, 1].map((k) => {
    return rateOf(sound.map((each) => each[k]), "sticking", "runs");
  });
  return text(
    "Some runs report an ESS of more than twice n/τ, and should get the warning. It fails to " +
      `appear on ${shortMisses} such short runs, and on ${longMisses} such long ones.`,
    `In the ${sound.length} settings where long runs report an ` +
      `accurate ESS, there is a false alarm on ${shortAlarms} short runs, and on ${longAlarms} ` +
      "long ones. Each ± is one standard error.",
  );
}

export function noteRatesNote(): Note {
  return note("How the warnings were counted", originSentence("note-rates", "these runs"));
}
