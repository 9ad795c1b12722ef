// The paper's general claims, with verdicts; its reports of its own runs, with none; and our claims.
import type { Interval } from "../../diagnostics/summary.ts";
import { type Cell, type Table, table } from "../../view/figure.ts";

/**
 * From the gravest to the mildest. An exact computation "agrees" or "fails": a proved result needs
 * no confirming, so it is our code that is checked. The other three are for simulations.
 */
const VERDICTS = ["Fails", "Differs", "Undecided", "Reproduced", "Agrees"] as const;

export type Verdict = typeof VERDICTS[number];

const TONES = {
  Fails: "bad",
  Differs: "bad",
  Undecided: "mixed",
  Reproduced: "good",
  Agrees: "good",
} as const;

type Tone = typeof TONES[Verdict];

export interface Claim {
  /** The claim, in our words. */
  states: string;
  computed: string;
  verdict: Verdict;
}

/** A result of the authors' own runs. Our data and code are not theirs, so it has no verdict. */
export interface Report {
  /** The quantity, such as "The best m per second". */
  about: string;
  paper: string;
  reconstruction: string;
}

/** A chapter's results, under one line that says what they come to. */
export interface Findings {
  /** The notebook that has the details, without its extension. */
  chapter: string;
  /** Worded from the verdicts, so that it changes when they do. */
  finding: string;
  /** What the paper claims in general. */
  claims: Claim[];
  reports?: Report[];
  /** What we claim, and the paper does not. */
  ours?: Claim[];
}

/** The verdict of an exact computation. */
export function exactly(holds: boolean): Verdict {
  return holds ? "Agrees" : "Fails";
}

/** The verdict of a simulation: whether it shows the claim, and if not, whether it allows it. */
export function bySimulation(shown: boolean, allowed: boolean = false): Verdict {
  if (shown) return "Reproduced";
  return allowed ? "Undecided" : "Differs";
}

/**
 * The verdict on a claim that a quantity lies from `least` to `most`. Its interval must lie wholly
 * inside that range to reproduce the claim, and wholly outside to differ. NaN decides nothing.
 */
export function byInterval(
  { low, high }: Pick<Interval, "low" | "high">,
  { least = -Infinity, most = Infinity }: { least?: number; most?: number },
): Verdict {
  const inside = low >= least && high <= most;
  const outside = high < least || low > most;
  return bySimulation(inside, !outside);
}

/** The verdict on a claim that needs all of its parts. With no parts there is no evidence. */
export function gravest(verdicts: readonly Verdict[]): Verdict {
  return VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? "Undecided";
}

/** Whether our computation agrees with the claim, or our simulation reproduces it. */
export function holds({ verdict }: Claim): boolean {
  return TONES[verdict] === "good";
}

/** The findings of a chapter of exact results, whose usual line stands only if none fails. */
export function exactFindings(
  chapter: string,
  ifAllHold: string,
  claims: Claim[],
  ours: Claim[] = [],
): Findings {
  const all = [...claims, ...ours];
  const failures = all.filter((claim) => !holds(claim)).length;
  const otherwise = `Our code disagrees with ${failures} of these ${all.length} claims.`;
  return { chapter, finding: failures === 0 ? ifAllHold : otherwise, claims, ours };
}

function claimsTable(caption: string, claims: readonly Claim[]): Table {
  const rows = claims.map(({ states, computed, verdict }) => ({
    "The paper's claim": states,
    "We compute": computed,
    "Our check": { text: verdict, tone: TONES[verdict] },
  }));
  return table(caption, rows);
}

export function reportsTable(caption: string, reports: readonly Report[]): Table {
  const rows = reports.map(({ about, paper, reconstruction }) => ({
    Result: about,
    "The paper": paper,
    "Our reconstruction": reconstruction,
  }));
  return table(caption, rows);
}

/** The verdicts' words are kept for the paper. */
const CHECKS = { good: "Passed", mixed: "Open", bad: "Failed" } as const;

function checkCell({ verdict }: Claim): Cell {
  const tone = TONES[verdict];
  return { text: CHECKS[tone], tone };
}

function oursTable(caption: string, claims: readonly Claim[]): Table {
  const rows = claims.map((claim) => ({
    "Our claim": claim.states,
    "We compute": claim.computed,
    "Our check": checkCell(claim),
  }));
  return table(caption, rows);
}

/** A table for each kind of result that the chapter has. */
export function findingsTables({ claims, reports = [], ours = [] }: Findings): Table[] {
  const tables = [
    claimsTable("What the paper claims in general.", claims),
    reportsTable("What the paper reports of its own runs, beside ours.", reports),
    oursTable("Our own claims, which the paper does not make.", ours),
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

/** A count of each verdict that occurs, such as "7 reproduced" and "2 differ". */
export function tally(claims: readonly Claim[]): { text: string; tone: Tone }[] {
  return VERDICTS.toReversed().flatMap((verdict) => {
    const count = claims.filter((claim) => claim.verdict === verdict).length;
    const singular = verdict.toLowerCase();
    const word = count === 1 ? singular : singular.replace(/s$/, "");
    return count > 0 ? [{ text: `${count} ${word}`, tone: TONES[verdict] }] : [];
  });
}
