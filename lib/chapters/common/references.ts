// The bibliography. A chapter lists the works that it cites, so that an exported page stands alone.
import { type Text, text } from "../../view/figure.ts";

/** Each work's title and place, under the words that cite it. */
const WORKS = {
  "Andrieu, Doucet and Holenstein (2010)":
    "Particle Markov chain Monte Carlo methods. J. R. Statist. Soc. B 72(3), 269–342.",
  "Andrieu, Lee and Vihola (2018)":
    "Uniform ergodicity of the iterated conditional SMC and geometric ergodicity of particle Gibbs samplers. Bernoulli 24(2), 842–872.",
  "Andrieu and Roberts (2009)":
    "The pseudo-marginal approach for efficient Monte Carlo computations. Ann. Statist. 37(2), 697–725.",
  "Andrieu and Vihola (2015)":
    "Convergence properties of pseudo-marginal Markov chain Monte Carlo algorithms. Ann. Appl. Probab. 25(2).",
  "Andrieu and Vihola (2016)":
    "Establishing some order amongst exact approximations of MCMCs. Ann. Appl. Probab. 26(5).",
  "Beaumont (2003)":
    "Estimation of population growth or decline in genetically monitored populations. Genetics 164(3), 1139–1160.",
  "Bornn, Pillai, Smith and Woodard (2017)":
    "The use of a single pseudo-sample in approximate Bayesian computation. Statist. Comput. 27(3), 583–590.",
  "Cérou, Del Moral and Guyader (2011)":
    "A nonasymptotic theorem for unnormalized Feynman–Kac particle models. Ann. Inst. H. Poincaré Probab. Statist. 47(3), 629–649.",
  "Doucet, Pitt, Deligiannidis and Kohn (2015)":
    "Efficient implementation of Markov chain Monte Carlo when using an unbiased likelihood estimator. Biometrika 102(2), 295–313.",
  "Filippone and Girolami (2014)":
    "Pseudo-marginal Bayesian inference for Gaussian processes. IEEE Trans. Pattern Anal. Mach. Intell. 36(11), 2214–2226.",
  "Pitt, Silva, Giordani and Kohn (2012)":
    "On some properties of Markov chain Monte Carlo simulation methods based on the particle filter. J. Econometrics 171(2), 134–151.",
  "Sherlock (2016)":
    "Optimal scaling for the pseudo-marginal random walk Metropolis: insensitivity to the noise generating mechanism. Methodol. Comput. Appl. Probab. 18(3), 869–884; arXiv:1408.4344.",
  "Sherlock, Thiery and Lee (2017)":
    "Pseudo-marginal Metropolis–Hastings using averages of unbiased estimators. Biometrika 104(3), 727–734; arXiv:1610.09788.",
  "Sherlock, Thiery, Roberts and Rosenthal (2015)":
    "On the efficiency of pseudo-marginal random walk Metropolis algorithms. Ann. Statist. 43(1), 238–275.",
} as const;

export type Citation = keyof typeof WORKS;

const CITATIONS = Object.keys(WORKS) as Citation[];

/** The entries of these works, in the bibliography's order. */
export function references(...cited: Citation[]): Text {
  const listed = CITATIONS.filter((citation) => cited.includes(citation));
  return text(...listed.map((citation) => `${citation}. ${WORKS[citation]}`));
}

export function bibliography(): Text {
  return references(...CITATIONS);
}
