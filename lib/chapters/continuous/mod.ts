// Chapter 3: the same chains on a Poisson clock.
export { spikedPair } from "../../models/finite.ts";
export { claimsView } from "../common/claim.ts";
export { solveCurve } from "../common/finite.ts";
export { findings } from "./claims.ts";
export { paths, simulate } from "./experiments.ts";
export { clockFigure, clockReading, identityTable, pathFigure } from "./figures.ts";
export { default as panel } from "./panel.ts";
