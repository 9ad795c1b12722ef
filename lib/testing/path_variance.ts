import { kalmanLogLikelihood, LINEAR_GAUSSIAN } from "../models/state_space.ts";

/** C for one whole path. A squared normal density is another with half the variance, so Kalman gives it. */
export function pathRelativeVariance(y: readonly number[], theta: number): number {
  const { noiseVariance } = LINEAR_GAUSSIAN;
  const logConstant = -y.length * Math.log(4 * Math.PI * noiseVariance) / 2;
  const logSecondMoment = kalmanLogLikelihood(y, theta, noiseVariance / 2) + logConstant;
  return Math.expm1(logSecondMoment - 2 * kalmanLogLikelihood(y, theta));
}
