// Chapter 4: the inverse stochastic heat equation.
export { heatProblem as problem } from "../../models/heat/study.ts";
export { stored } from "../../store/stored.ts";
export { claimsView } from "../common/claim.ts";
export { costFigure, costNote, measuredCost } from "../common/costs.ts";
export { provenanceNote } from "../common/runs.ts";
export { shortRuns } from "../common/short_run.ts";
export { findings } from "./claims.ts";
export { calibrate, finalField, noisyPrediction } from "./experiments.ts";
export { calibrationTable, tableOne, tableOneFigure } from "./figures.ts";
export {
  forwardFigure,
  posteriorFigure,
  posteriorReading,
  problemReading,
} from "./model_figures.ts";
export { noisyFigure, noisyReading, noisyTable } from "./noisy.ts";
export { default as panel } from "./panel.ts";
