// The appendix: every chapter's checks, and the checks of our own methods.
export { stored } from "../../store/stored.ts";
export {
  particleScoresDetails,
  particleScoresText,
  storedParticleScores,
} from "../choosing/particles/scores.ts";
export { scoresNote, scoresTable, scoresText, storedScores } from "../choosing/scores.ts";
export { provenanceNote } from "../common/runs.ts";
export { storedEvidence } from "../gp/evidence.ts";
export { storedOptions } from "../gp/stored.ts";
export { agreementTable, perSampleFigure } from "./against_runs.ts";
export { comparisonFigure, comparisonReading, fromExactLaws, fromPilot } from "./known_noise.ts";
export { curvatures, curvatureText, modeTable } from "./mode.ts";
export { noteRatesNote, noteRatesTable, noteRatesText, storedNoteCounts } from "./note_rates.ts";
export { meansReading, posteriorWithoutChain } from "./posterior.ts";
export { otherSamplers, samplersTable } from "./samplers.ts";
export { allFindings, scorecard } from "./scorecard.ts";
export { lawNote, plainWeights, weightsFigure } from "./weight_figures.ts";
export { simulationNote, worthOf, worthTable } from "./worth.ts";
