// Every chapter's checks, in one place.
import { type Fold, text, type View } from "../../view/figure.ts";
import { fold } from "../../view/groups.ts";
import { findings as choosing } from "../choosing/claims.ts";
import { type Findings, findingsTables, holds, tally } from "../common/claim.ts";
import { inWords } from "../common/wording.ts";
import { findings as continuous } from "../continuous/mod.ts";
import { findings as counterexamples } from "../counterexamples/mod.ts";
import { findings as gp } from "../gp/claims.ts";
import { findings as heat } from "../heat/claims.ts";
import { findings as particle } from "../particle/claims.ts";
import { findings as theorem } from "../theorem/mod.ts";

/** A chapter's findings, under its title. */
export interface Titled extends Findings {
  title: string;
}

export function allFindings(): Titled[] {
  return [
    { title: "The theorem", ...theorem() },
    { title: "Two counterexamples", ...counterexamples() },
    { title: "Continuous time", ...continuous() },
    { title: "The heat equation", ...heat() },
    { title: "The Gaussian process", ...gp() },
    { title: "Averages and particle filters", ...particle() },
    { title: "Choosing m", ...choosing() },
  ];
}

function chapterFold(findings: Titled): Fold {
  const { chapter, title, finding, claims, ours = [] } = findings;
  const number = parseInt(chapter);
  const link = { text: `Read chapter\u00a0${number}`, href: `${chapter}.ipynb` };
  const passed = ours.filter(holds).length;
  const tone = passed === ours.length ? "good" : "mixed";
  const own = { text: `ours: ${passed} of ${ours.length} passed`, tone } as const;
  const counts = ours.length > 0 ? [...tally(claims), own] : tally(claims);
  // A table with a caption would take a number while it is out of sight.
  const tables = findingsTables(findings).map((each) => ({ ...each, caption: "" }));
  return fold(finding, tables, { heading: `${number} · ${title}`, tags: [...counts, link] });
}

/** The count of each verdict, and then each chapter's checks, folded under its finding. */
export function scorecard(chapters: readonly Titled[]): View[] {
  const claims = chapters.flatMap((findings) => findings.claims);
  const counts = inWords(tally(claims).map((count) => count.text));
  const totals = text(
    `We made ${claims.length} checks of the paper's general claims. The verdicts are: ${counts}.`,
  );
  return [totals, ...chapters.map(chapterFold)];
}
