import { type Cell, type Table, table } from "../../view/figure.ts";

const TONES = {
  Confirmed: "good",
  Reproduced: "good",
  "Within error": "mixed",
  Undecided: "mixed",
  Differs: "bad",
  Fails: "bad",
} as const;

export type Verdict = keyof typeof TONES;

export interface Claim {
  /** What the paper states, in our words. */
  states: string;
  computed: string;
  verdict: Verdict;
  /** The notebook that has the details, without its extension. */
  chapter: string;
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

/** The verdict of a simulation: whether its estimate agrees, and if not, whether its interval does. */
export function bySimulation(agrees: boolean, withinError: boolean = false): Verdict {
  return agrees ? "Reproduced" : withinError ? "Within error" : "Differs";
}

export function claimsTable(
  caption: string,
  claims: readonly Claim[],
  links: boolean = false,
): Table {
  return table(
    caption,
    claims.map(({ states, computed, verdict, chapter }): Record<string, Cell> => ({
      "The paper states": states,
      "We compute": computed,
      Verdict: { text: verdict, tone: TONES[verdict] },
      ...links
        ? { See: { text: `Chapter\u00a0${parseInt(chapter)}`, href: `${chapter}.ipynb` } }
        : {},
    })),
  );
}

export function tally(claims: readonly Claim[]): string {
  const counts = Object.keys(TONES).map((verdict) =>
    [verdict.toLowerCase(), claims.filter((claim) => claim.verdict === verdict).length] as const
  );
  return `${claims.length} claims. ${
    counts.filter(([, count]) => count > 0).map(([verdict, count]) =>
      `${verdict[0].toUpperCase()}${verdict.slice(1)}: ${count}.`
    ).join(" ")
  }`;
}
