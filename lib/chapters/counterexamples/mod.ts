// Chapter 2: the two examples of Proposition 1.
export { claimsView } from "../common/claim.ts";
export { solve, solveCurve } from "../common/finite.ts";
export { findings } from "./claims.ts";
export { chainAt, mapFamily, simulate } from "./experiments.ts";
export { familyFigure, familyReading, inefficiencyFigure } from "./figures.ts";
export { default as panel } from "./panel.ts";
export { causeTable, matrixTable, varianceTable } from "./tables.ts";
