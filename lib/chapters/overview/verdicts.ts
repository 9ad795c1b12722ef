// Every chapter's claims, as the overview shows them.
import { type Cell, type Table, table, type Text, text, type View } from "../../view/figure.ts";
import { fold } from "../../view/groups.ts";
import { claimsTable, type Findings, holds, tally, verdictCell } from "../common/claim.ts";

/** A chapter's findings, under its title. */
export interface Titled extends Findings {
  title: string;
}

function numberOf({ chapter }: Findings): number {
  return parseInt(chapter);
}

function linkTo(findings: Findings, words: string): Cell {
  const number = numberOf(findings);
  return { text: `${words}\u00a0${number}`, href: `${findings.chapter}.ipynb` };
}

function totals(chapters: readonly Findings[]): Text {
  const claims = chapters.flatMap((findings) => findings.claims);
  const counts = new Intl.ListFormat("en-GB").format(tally(claims).map((count) => count.text));
  return text(`Of ${claims.length} claims: ${counts}.`);
}

function chapterFold(findings: Titled): View {
  const number = numberOf(findings);
  const claims = claimsTable(`The claims of chapter ${number}.`, findings.claims);
  return fold(findings.finding, claims, {
    heading: `${number} · ${findings.title}`,
    tags: [...tally(findings.claims), linkTo(findings, "Read chapter")],
  });
}

/** The count of each verdict, and then each chapter's claims folded under its finding. */
export function verdictsByChapter(chapters: readonly Titled[]): View[] {
  return [totals(chapters), ...chapters.map(chapterFold)];
}

/** The claims that are neither confirmed nor reproduced, with the disagreements first. */
export function doubtsView(chapters: readonly Titled[]): Table | Text {
  const doubts = chapters.flatMap((findings) =>
    findings.claims.filter((claim) => !holds(claim)).map((claim) => ({ claim, findings }))
  );
  if (doubts.length === 0) return text("Every claim is confirmed or reproduced.");
  const disagreements = doubts.filter(({ claim }) => claim.verdict !== "Undecided");
  const undecided = doubts.filter(({ claim }) => claim.verdict === "Undecided");
  const rows = [...disagreements, ...undecided].map(({ claim, findings }) => ({
    Verdict: verdictCell(claim.verdict),
    "The claim": `${findings.title}. ${claim.states}`,
    See: linkTo(findings, "Chapter"),
  }));
  return table("The claims that our evidence does not bear out. Each chapter says why.", rows);
}
