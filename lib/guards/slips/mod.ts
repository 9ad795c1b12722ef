export { constraintNotLog } from "./constraint.ts";
export { misspeltParts } from "./misspelt_parts.ts";
export { overwrittenParameters } from "./overwritten.ts";
export { watchingDraws } from "./rng_arguments.ts";
export { isWideRange, wideRanges } from "./wide_range.ts";
