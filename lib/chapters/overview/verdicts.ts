// Every chapter's results, as the overview shows them.
import { type Cell, type Fold, type Text, text, type View } from "../../view/figure.ts";
import { fold } from "../../view/groups.ts";
import { type Findings, findingsTables, holds, oursTable, tally } from "../common/claim.ts";
import { inWords } from "../common/wording.ts";

/** A chapter's findings, under its title. */
export interface Titled extends Findings {
  title: string;
}

function numberOf({ chapter }: Findings): number {
  return parseInt(chapter);
}

function totals(chapters: readonly Findings[]): Text {
  const claims = chapters.flatMap((findings) => findings.claims);
  const counts = inWords(tally(claims).map((count) => count.text));
  return text(`Of the ${claims.length} general claims that we checked: ${counts}.`);
}

function chapterFold(findings: Titled): Fold {
  const number = numberOf(findings);
  const link = { text: `Read chapter\u00a0${number}`, href: `${findings.chapter}.ipynb` };
  // A table with a caption would take a number while it is out of sight.
  const tables = findingsTables({ ...findings, ours: [] }).map((each) => ({
    ...each,
    caption: "",
  }));
  return fold(findings.finding, tables, {
    heading: `${number} · ${findings.title}`,
    tags: [...tally(findings.claims), link],
  });
}

/** The count of each verdict, and then the paper's claims folded under each chapter's finding. */
export function verdictsByChapter(chapters: readonly Titled[]): View[] {
  return [totals(chapters), ...chapters.map(chapterFold)];
}

/** The claims of every chapter that are ours. How many passed their checks shows while folded. */
export function ourClaims(chapters: readonly Findings[]): Fold {
  const claims = chapters.flatMap((findings) => {
    const number = numberOf(findings);
    const own = findings.ours ?? [];
    return own.map((claim) => ({ ...claim, states: `${claim.states} (Chapter\u00a0${number}.)` }));
  });
  const passed = claims.filter(holds).length;
  const tone = passed === claims.length ? "good" : "mixed";
  const count: Cell = { text: `${passed} of ${claims.length} passed`, tone };
  return fold("Our own claims, and our checks of them.", oursTable("", claims), { tags: [count] });
}
