// Chapter 3: the same chains on a Poisson clock.
export { positivePair, spikedPair } from "../../models/finite.ts";
export { claimsView } from "../common/claim.ts";
export { solveCurve } from "../common/finite.ts";
export { findings } from "./claims.ts";
export { paths, simulate } from "./experiments.ts";
export {
  bothClocksTable,
  clockFigure,
  clockReading,
  identityTable,
  pathFigure,
} from "./figures.ts";
export { default as panel } from "./panel.ts";
