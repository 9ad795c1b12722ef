// Chapter 5: logistic regression with a latent Gaussian process.
export { measuredCost } from "../common/costs.ts";
export { efficiencyUnder, predictedAt, type Prediction, roughly } from "./curve.ts";
export { predictedCurve, storedOptions, storedWeightLaw } from "./stored.ts";
