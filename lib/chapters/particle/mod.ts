// Chapter 6: why a particle filter is not an average.
export { stored } from "../../study/stored.ts";
export { claimsView } from "../common/claim.ts";
export { provenanceNote } from "../common/runs.ts";
export { findings } from "./claims.ts";
export { drawSpreads, runChain, simulateVariances } from "./experiments.ts";
export {
  chainTable,
  coefficientsFigure,
  efficiencyFigure,
  efficiencyReading,
  varianceFigure,
} from "./figures.ts";
export { default as panel } from "./panel.ts";
export { spreadFigure, spreadReading } from "./spread.ts";
export { seriesTheory } from "./theory.ts";
