// The bibliography. A chapter lists the works that it cites, so that an exported page stands alone.
import { InputError, shown } from "../../check.ts";
import { type Text, text } from "../../view/figure.ts";

interface Work {
  /** The title, and where it appeared. */
  entry: string;
  doi?: string;
  arxiv?: string;
}

/** Each work, under the words that cite it. */
const WORKS = {
  "Andrieu, Doucet and Holenstein (2010)": {
    entry: "Particle Markov chain Monte Carlo methods. J. R. Statist. Soc. B 72(3), 269–342.",
    doi: "10.1111/j.1467-9868.2009.00736.x",
  },
  "Andrieu, Lee and Vihola (2018)": {
    entry:
      "Uniform ergodicity of the iterated conditional SMC and geometric ergodicity of particle Gibbs samplers. Bernoulli 24(2), 842–872.",
    doi: "10.3150/15-BEJ785",
  },
  "Andrieu and Roberts (2009)": {
    entry:
      "The pseudo-marginal approach for efficient Monte Carlo computations. Ann. Statist. 37(2), 697–725.",
    doi: "10.1214/07-AOS574",
  },
  "Andrieu and Vihola (2015)": {
    entry:
      "Convergence properties of pseudo-marginal Markov chain Monte Carlo algorithms. Ann. Appl. Probab. 25(2).",
  },
  "Andrieu and Vihola (2016)": {
    entry:
      "Establishing some order amongst exact approximations of MCMCs. Ann. Appl. Probab. 26(5).",
  },
  "Anonymous (1978)": {
    entry: "Influenza in a boarding school. British Medical Journal, 4 March.",
  },
  "Baxendale (2005)": {
    entry:
      "Renewal theory and computable convergence rates for geometrically ergodic Markov chains. Ann. Appl. Probab. 15(1B).",
  },
  "Beaumont (2003)": {
    entry:
      "Estimation of population growth or decline in genetically monitored populations. Genetics 164(3), 1139–1160.",
    doi: "10.1093/genetics/164.3.1139",
  },
  "Bornn, Pillai, Smith and Woodard (2017)": {
    entry:
      "The use of a single pseudo-sample in approximate Bayesian computation. Statist. Comput. 27(3), 583–590.",
  },
  "Cérou, Del Moral and Guyader (2011)": {
    entry:
      "A nonasymptotic theorem for unnormalized Feynman–Kac particle models. Ann. Inst. H. Poincaré Probab. Statist. 47(3), 629–649.",
    doi: "10.1214/10-AIHP358",
  },
  "Crowder (1978)": {
    entry: "Beta-binomial ANOVA for proportions. Applied Statistics 27, 34–37.",
    doi: "10.2307/2346223",
  },
  "Dahlin, Lindsten, Kronander and Schön (2015)": {
    entry:
      "Accelerating pseudo-marginal Metropolis–Hastings by correlating auxiliary variables. Preprint.",
    arxiv: "1511.05483",
  },
  "Deligiannidis, Doucet and Pitt (2018)": {
    entry: "The correlated pseudo-marginal method. J. R. Statist. Soc. B 80(5).",
    doi: "10.1111/rssb.12280",
  },
  "Doucet, Pitt, Deligiannidis and Kohn (2015)": {
    entry:
      "Efficient implementation of Markov chain Monte Carlo when using an unbiased likelihood estimator. Biometrika 102(2), 295–313.",
    doi: "10.1093/biomet/asu075",
  },
  "Filippone and Girolami (2014)": {
    entry:
      "Pseudo-marginal Bayesian inference for Gaussian processes. IEEE Trans. Pattern Anal. Mach. Intell. 36(11), 2214–2226.",
    doi: "10.1109/TPAMI.2014.2316530",
  },
  "Pitt, Silva, Giordani and Kohn (2012)": {
    entry:
      "On some properties of Markov chain Monte Carlo simulation methods based on the particle filter. J. Econometrics 171(2), 134–151.",
    doi: "10.1016/j.jeconom.2012.06.004",
  },
  "Schmon, Deligiannidis, Doucet and Pitt (2021)": {
    entry: "Large-sample asymptotics of the pseudo-marginal method. Biometrika 108(1), 37–51.",
    doi: "10.1093/biomet/asaa044",
  },
  "Sherlock (2016)": {
    entry:
      "Optimal scaling for the pseudo-marginal random walk Metropolis: insensitivity to the noise generating mechanism. Methodol. Comput. Appl. Probab. 18(3), 869–884.",
    arxiv: "1408.4344",
  },
  "Sherlock (2024)": {
    entry:
      "Variance bounds and robust tuning for pseudo-marginal Metropolis–Hastings algorithms. Preprint.",
    arxiv: "2411.10785",
  },
  "Sherlock, Thiery and Lee (2017)": {
    entry:
      "Pseudo-marginal Metropolis–Hastings sampling using averages of unbiased estimators. Biometrika 104(3), 727–734. The preprint is arXiv:1610.09788.",
    doi: "10.1093/biomet/asx031",
  },
  "Sherlock, Thiery, Roberts and Rosenthal (2015)": {
    entry:
      "On the efficiency of pseudo-marginal random walk Metropolis algorithms. Ann. Statist. 43(1), 238–275.",
    arxiv: "1309.7209",
  },
} satisfies Record<string, Work>;

export type Citation = keyof typeof WORKS;

export const CITATIONS = Object.keys(WORKS) as Citation[];

function linkTo({ doi, arxiv }: Work): { text: string; href: string } | null {
  if (doi) return { text: `doi:${doi}`, href: `https://doi.org/${doi}` };
  if (arxiv) return { text: `arXiv:${arxiv}`, href: `https://arxiv.org/abs/${arxiv}` };
  return null;
}

/** The entries of these works, in the bibliography's order. A citation finds its entry by its words. */
export function references(...cited: Citation[]): Text {
  const unknown = cited.find((citation) => !CITATIONS.includes(citation));
  if (unknown !== undefined) {
    const given = shown(unknown);
    throw new InputError(
      `${given} is not a work of lib/chapters/common/references.ts; add it there.`,
    );
  }
  const listed = CITATIONS.filter((citation) => cited.includes(citation));
  const entries = listed.map((citation) => `${citation}. ${WORKS[citation].entry}`);
  return { ...text(...entries), links: listed.map((citation) => linkTo(WORKS[citation])) };
}
