// Two published data sets.

/**
 * Crowder (1978), Beta-binomial ANOVA for proportions, Applied Statistics 27, 34–37. On each plate
 * r of n seeds germinated; x1 is the seed's variety, and x2 the root extract.
 */
export const SEEDS = {
  r: [10, 23, 23, 26, 17, 5, 53, 55, 32, 46, 10, 8, 10, 8, 23, 0, 3, 22, 15, 32, 3],
  n: [39, 62, 81, 51, 39, 6, 74, 72, 51, 79, 13, 16, 30, 28, 45, 4, 12, 41, 30, 51, 7],
  x1: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
  x2: [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1],
};

/**
 * Anonymous (1978), Influenza in a boarding school, British Medical Journal, 4 March. Of 763 boys,
 * those in bed on days 1 to 14, as they are usually read from its figure.
 */
export const IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4];
