// Every chapter's claims, as the overview shows them.
import { type Cell, type Table, table, type Text, text, type View } from "../../view/figure.ts";
import { fold } from "../../view/groups.ts";
import { type Findings, findingsTables, tally, type Verdict } from "../common/claim.ts";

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
  const claims = findingsTables(findings).map((each) => ({ ...each, caption: "" }));
  return fold(findings.finding, claims, {
    heading: `${number} · ${findings.title}`,
    tags: [...tally(findings.claims), linkTo(findings, "Read chapter")],
  });
}

/** The count of each verdict, and then each chapter's claims folded under its finding. */
export function verdictsByChapter(chapters: readonly Titled[]): View[] {
  return [totals(chapters), ...chapters.map(chapterFold)];
}

function tableOf(caption: string, chapters: readonly Titled[], verdicts: Verdict[]): Table {
  const rows = chapters.flatMap((findings) =>
    findings.claims.filter(({ verdict }) => verdicts.includes(verdict)).map((claim) => ({
      "The claim": `${findings.title}. ${claim.states}`,
      "We compute": claim.computed,
      See: linkTo(findings, "Chapter"),
    }))
  );
  return table(caption, rows);
}

/** The claims that our evidence is against; then, folded, those that it cannot decide. */
export function doubtViews(chapters: readonly Titled[]): View[] {
  const against = tableOf("Where our evidence is against the paper.", chapters, [
    "Fails",
    "Differs",
  ]);
  const undecided = tableOf("", chapters, ["Undecided"]);
  const first = against.rows.length > 0 ? against : text("Our evidence is against no claim.");
  if (undecided.rows.length === 0) return [first];
  const count = undecided.rows.length;
  const tags: Cell[] = [{ text: `${count} undecided`, tone: "mixed" }];
  return [first, fold("Where our evidence cannot decide.", undecided, { tags })];
}
