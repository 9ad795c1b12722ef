// Chapter 5: logistic regression with a latent Gaussian process.
export { default as study } from "../../models/gp/study.ts";
export { stored } from "../../study/stored.ts";
export { claimsView } from "../common/claim.ts";
export { costFigure, costNote, measuredCost } from "../common/costs.ts";
export { provenanceNote } from "../common/runs.ts";
export { shortRuns } from "../common/short_run.ts";
export { findings } from "./claims.ts";
export { bestMCurve, bestMFigure, coresTable, onCores } from "./efficiency_figures.ts";
export { storedEvidence } from "./evidence.ts";
export { meanDiscrepancies, otherData, posteriorWithoutChain } from "./experiments.ts";
export { figureOneNote, predict, sixLineFigure, summaryFigure, timedBy } from "./figure_one.ts";
export {
  agreementTable,
  meansFigure,
  otherDataTable,
  pilotTable,
  surveyFigure,
} from "./model_figures.ts";
export { againstBound, boundTable } from "./prediction_table.ts";
export {
  independenceComparisons,
  independenceTable,
  modeTable,
  scaleComparisons,
  scaleTable,
  speedsOf,
} from "./samplers.ts";
export { storedOptions } from "./stored.ts";
export { besideSimulated } from "./trial.ts";
export { liveTrials } from "./trial_live.ts";
export { lawNote, plainWeights, weightsFigure } from "./weight_figures.ts";
