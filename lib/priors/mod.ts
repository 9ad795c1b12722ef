export { logDensity } from "./densities.ts";
export { hasDeclaredPriors, onFreeScale } from "./free_scale.ts";
export { type Prior, prior } from "./prior.ts";
export type { ParametersOf, Priors, StudyWithPriors } from "./spec.ts";
