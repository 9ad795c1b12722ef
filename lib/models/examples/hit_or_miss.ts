import { noisyGaussian } from "../noisy_gaussian.ts";

export default noisyGaussian("hit-or-miss");
