// Chapter 3: the same chains on a Poisson clock.
export { sharpPair, spikedPair } from "../../models/finite.ts";
export { solveCurve } from "../common/finite.ts";
export { findings } from "./claims.ts";
export { paths, simulate } from "./experiments.ts";
export { clockFigure, clockReading, pathFigure } from "./figures.ts";
export { default as panel } from "./panel.ts";
