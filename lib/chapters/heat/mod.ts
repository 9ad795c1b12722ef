// Chapter 4: the inverse stochastic heat equation.
export { heatProblem as problem } from "../../models/heat/study.ts";
export { stored } from "../../store/stored.ts";
export { measuredCost } from "../common/costs.ts";
export { provenanceNote } from "../common/runs.ts";
export { shortRuns } from "../common/short_run.ts";
export { findings } from "./claims.ts";
export { finalField, noisyPrediction } from "./experiments.ts";
export { tableOne } from "./figures.ts";
export {
  forwardFigure,
  posteriorFigure,
  posteriorReading,
  problemReading,
} from "./model_figures.ts";
export { noisyFigure, noisyReading, noisyRuns, startupReading } from "./noisy.ts";
export { default as panel } from "./panel.ts";
