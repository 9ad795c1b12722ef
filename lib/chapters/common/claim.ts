// What the paper states, what we compute, and the rules that give a verdict.
import type { Interval } from "../../diagnostics/summary.ts";
import { type Cell, type Table, table, text, type View } from "../../view/figure.ts";

/** From the gravest to the mildest. */
const VERDICTS = ["Fails", "Differs", "Undecided", "Reproduced", "Confirmed"] as const;

export type Verdict = typeof VERDICTS[number];

const TONES = {
  Fails: "bad",
  Differs: "bad",
  Undecided: "mixed",
  Reproduced: "good",
  Confirmed: "good",
} as const;

type Tone = typeof TONES[Verdict];

export interface Claim {
  /** What the paper states, in our words. */
  states: string;
  computed: string;
  verdict: Verdict;
  chapter?: string;
}

/** A chapter's claims, under one line that says what they come to. */
export interface Findings {
  /** The notebook that has the details, without its extension. */
  chapter: string;
  /** Worded from the verdicts, so that it changes when they do. */
  finding: string;
  claims: Claim[];
}

/** The verdict of an exact computation. */
export function exactly(holds: boolean): Verdict {
  return holds ? "Confirmed" : "Fails";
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

/** Whether the claim is confirmed or reproduced. */
export function holds({ verdict }: Claim): boolean {
  return TONES[verdict] === "good";
}

/** The findings of a chapter of exact results, whose usual line stands only if none fails. */
export function exactFindings(chapter: string, ifAllHold: string, claims: Claim[]): Findings {
  const failures = claims.filter((claim) => !holds(claim)).length;
  const otherwise = `Our computation contradicts ${failures} of these ${claims.length} claims.`;
  return { chapter, finding: failures === 0 ? ifAllHold : otherwise, claims };
}

function verdictCell(verdict: Verdict): Cell {
  return { text: verdict, tone: TONES[verdict] };
}

export function claimsTable(caption: string, claims: readonly Claim[]): Table {
  const rows = claims.map(({ states, computed, verdict }) => ({
    "The claim": states,
    "We compute": computed,
    Verdict: verdictCell(verdict),
  }));
  return table(caption, rows);
}

/** A chapter's finding and its claims, as its notebook ends with them. */
export function claimsView({ finding, claims }: Findings): View[] {
  return [text(finding), claimsTable("The claims of this chapter.", claims)];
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
