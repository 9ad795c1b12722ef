export { average } from "../mcmc/average.ts";
export { pseudoMarginal } from "../mcmc/kernel.ts";
