// Chapter 2: the two examples of Proposition 1, and two of ours.
export { listOfM, solve } from "../common/finite.ts";
export { references } from "../common/references.ts";
export { findings } from "./claims.ts";
export { correlatedGain } from "./correlated.ts";
export { chainAt, mapFamily } from "./experiments.ts";
export { familyFigure, familyReading } from "./figures.ts";
export { default as panel } from "./panel.ts";
export { sharpnessFigure, sharpnessReading } from "./sharpness.ts";
export { correlatedTable, matrixTable, tightnessReading, varianceTable } from "./tables.ts";
