// Chapter 7: which m to use, without a pilot and with one.
import { type Advice, advise } from "../../advice/advise.ts";
import { valuesOfM } from "../../check.ts";
import { live } from "../../view/groups.ts";
import type { Live } from "../../view/figure.ts";
import { remembered } from "../common/remembered.ts";
import panel, { EXAMPLE_COST, EXAMPLE_NOTE, examplePilot, pilotViews } from "./panel.ts";

export { references } from "../common/references.ts";
export { findings } from "./claims.ts";
export { exactShares } from "./exact_shares.ts";
export { guaranteeFigure } from "./guarantee_figure.ts";
export { foldedAdvice } from "./panel.ts";
export { scoresFigure, scoresSummary, storedScores } from "./scores.ts";

/** The advice for the pilot that the panel opens with. */
export const exampleAdvice = remembered((): Advice => advise(examplePilot(), EXAMPLE_COST));

export function pilotPanel(advice: Advice, m: number | readonly number[]): Live {
  return live(panel, pilotViews(advice, valuesOfM(m), [EXAMPLE_NOTE]), undefined, { m });
}
