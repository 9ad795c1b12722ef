// Chapter 6: why a particle filter is not an average, and how many particles it needs.
export { stored } from "../../store/stored.ts";
export { references } from "../common/references.ts";
export { provenanceNote } from "../common/runs.ts";
export { adviceFigure, adviceFor, adviceReading, adviceTable } from "./advice.ts";
export { bestVarianceFigure, bestVarianceReading, bestVariances } from "./best_variance.ts";
export { findings } from "./claims.ts";
export { drawSpreads } from "./experiments.ts";
export {
  coefficientsFigure,
  efficiencyFigure,
  efficiencyReading,
  factorsReading,
} from "./figures.ts";
export { default as panel } from "./panel.ts";
export { spreadFigure, spreadReading } from "./spread.ts";
export { seriesTheory } from "./theory.ts";
