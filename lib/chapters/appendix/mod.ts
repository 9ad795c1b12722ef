// The appendix: checks of the methods behind chapter 5.
export { stored } from "../../store/stored.ts";
export { provenanceNote } from "../common/runs.ts";
export { calibrate, calibrationTable } from "../heat/mod.ts";
export { storedEvidence } from "../gp/evidence.ts";
export { storedOptions } from "../gp/stored.ts";
export { agreementTable, perSampleFigure } from "./against_runs.ts";
export { meansFigure } from "./means_figure.ts";
export { curvatures, curvatureText, modeTable } from "./mode.ts";
export { noteRatesNote, noteRatesTable, noteRatesText, storedNoteCounts } from "./note_rates.ts";
export { posteriorWithoutChain } from "./posterior.ts";
export { otherSamplers, samplersTable } from "./samplers.ts";
export { surveyFigure } from "./survey_figure.ts";
export { lawNote, plainWeights, weightsFigure } from "./weight_figures.ts";
export { simulationNote, worthOf, worthTable } from "./worth.ts";
