// Chapter 7: which m to use, without a pilot and with one.
import { type Advice, advise } from "../../advice/advise.ts";
import { valuesOfM } from "../../check.ts";
import type { Figure } from "../../view/figure.ts";
import { type Live, live, type Note } from "../../view/groups.ts";
import { remembered } from "../common/remembered.ts";
import { provenanceNote } from "../common/runs.ts";
import panel, { EXAMPLE_COST, EXAMPLE_NOTE, examplePilot, pilotViews } from "./panel.ts";
import { type Comparison, comparisonFigure } from "./real_runs.ts";

export { claimsView } from "../common/claim.ts";
export { findings } from "./claims.ts";
export { exactShares } from "./exact_shares.ts";
export { guaranteeFigure } from "./guarantee_figure.ts";
export {
  comparisonTable,
  knownLawComparisons,
  runAndCompare,
  storedComparisons,
} from "./real_runs.ts";
export { scoresFigure, scoresNote, scoresTable, scoresText, storedScores } from "./scores.ts";

/** The advice for the pilot that the panel opens with. */
export const exampleAdvice = remembered((): Advice => advise(examplePilot(), EXAMPLE_COST));

export function pilotPanel(advice: Advice, m: number | readonly number[]): Live {
  return live(panel, pilotViews(advice, valuesOfM(m), [EXAMPLE_NOTE]), undefined, { m });
}

export function knownLawsFigure(comparisons: readonly Comparison[]): Figure {
  const caption =
    "τ, the iterations for each effective sample, on a six-dimensional normal target. The line is the solve with the noise's exact law. The points are stored runs, with 90% intervals.";
  return comparisonFigure("known-laws", caption, comparisons);
}

export function realModelsFigure(comparisons: readonly Comparison[]): Figure {
  const caption =
    "τ on three real models, predicted from a pilot and measured in runs, both with 90% intervals. A run's τ is the geometric mean over its quantities.";
  return comparisonFigure("predicted", caption, comparisons);
}

export function runsNote(comparisons: readonly Comparison[]): Note {
  return provenanceNote(...comparisons.flatMap(({ source }) => source ?? []));
}
