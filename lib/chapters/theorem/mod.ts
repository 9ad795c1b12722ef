// Chapter 1: the theorem, its proof and its corollaries.
export { noisyWalk, periodicPair } from "../../models/finite.ts";
export { solve, solveCurve } from "../common/finite.ts";
export { references } from "../common/references.ts";
export { bandFigure, bandReading, traceFigure } from "./band.ts";
export { findings } from "./claims.ts";
export { cutTail, inView, positivity, shortRuns, varianceBand } from "./experiments.ts";
export { positivityTable, tailFigure } from "./figures.ts";
export { default as panel } from "./panel.ts";
export { windowsFigure, windowsOf } from "./windows.ts";
