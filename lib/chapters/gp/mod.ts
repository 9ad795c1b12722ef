// Chapter 5: logistic regression with a latent Gaussian process.
export { default as study } from "../../models/gp/study.ts";
export { costFigure, costNote } from "../common/costs.ts";
export { references } from "../common/references.ts";
export { shortRuns } from "../common/short_run.ts";
export { findings } from "./claims.ts";
export { dataSetsFigure, dataSetsNote } from "./data_sets_figure.ts";
export { storedEvidence } from "./evidence.ts";
export { figureOneReading, paperFigure, predict, runsNote } from "./figure_one.ts";
export { storedOptions } from "./stored.ts";
export { surveyFigure } from "./survey_figure.ts";
export { liveTrials } from "./trial_live.ts";
