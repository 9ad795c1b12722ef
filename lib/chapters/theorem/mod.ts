// Chapter 1: the theorem, its corollaries and its proof.
export { embed } from "../../exact/embedding.ts";
export { noisyWalk, periodicPair, spikedPair } from "../../models/finite.ts";
export { claimsView } from "../common/claim.ts";
export { listOfM, randomTrials, solve, solveCurve } from "../common/finite.ts";
export { references } from "../common/references.ts";
export { bandFigure, bandReading, stickingFigure, traceFigure } from "./band.ts";
export { findings } from "./claims.ts";
export { cutTail, positivity, varianceBand } from "./experiments.ts";
export { positivityTable, slackFigure, tailFigure } from "./figures.ts";
export { default as panel } from "./panel.ts";
export { movesFigure, proofTable } from "./proof.ts";
export { windowsFigure, windowsOf } from "./windows.ts";
