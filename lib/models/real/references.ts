// The two posteriors, computed elsewhere and without MCMC. The keys are the studies' quantities.

export interface Moments {
  mean: number;
  sd: number;
}

export interface Reference {
  method: string;
  moments: Record<string, Moments>;
}

/** τ, with mean 59 and sd 199, is left out: it is so skewed that its mean makes a poor test. */
export const SEEDS_REFERENCE: Reference = {
  method: "integrates out each plate's effect by quadrature",
  moments: {
    a0: { mean: -0.551, sd: 0.192 },
    a1: { mean: 0.083, sd: 0.312 },
    a2: { mean: 1.352, sd: 0.273 },
    a12: { mean: -0.825, sd: 0.433 },
    sigma: { mean: 0.285, sd: 0.144 },
  },
};

export const INFLUENZA_REFERENCE: Reference = {
  method: "is importance sampling with a separate filter, and its means are good to about 0.025 sd",
  moments: {
    beta: { mean: 1.929, sd: 0.131 },
    gamma: { mean: 0.491, sd: 0.027 },
    rho: { mean: 0.957, sd: 0.035 },
    R0: { mean: 3.94, sd: 0.355 },
  },
};
