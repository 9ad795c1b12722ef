// Recover the initial temperature field from noisy sensors at time T.
import { checkChoice, checkPositive, InputError } from "../../check.ts";
import type { Model } from "../../mcmc/average.ts";
import { crankNicolson } from "../../mcmc/proposals.ts";
import type { Study } from "../../mcmc/study.ts";
import { dot, times } from "../../numeric/arrays.ts";
import { bulkNormals } from "../../numeric/bulk_normals.ts";
import { cholesky } from "../../numeric/dense.ts";
import { type Rng, stream } from "../../random/rng.ts";
import { type ExactHeat, exactHeat, sensorLaw } from "./exact.ts";
import { atSensors, basisAt, PRIOR_SD, type Scheme, SENSORS, steppingSolver } from "./solver.ts";
import { halfAcceptanceAlpha } from "./tuning.ts";

/** For workers, which load a study by its URL. In the npm package this file has another name. */
export const HEAT_STUDY_URL: string = import.meta.url;

/** "direct" draws the sensors' values in one step, with the very law of "stepping". */
const SOLVERS = ["stepping", "direct", "exact"] as const;

export interface HeatOptions extends Scheme {
  /** σ_ξ */
  sensorNoise: number;
  /** "exact" uses the likelihood itself, which is the limit m = ∞. */
  solver: typeof SOLVERS[number];
  /** Of the Crank–Nicolson proposal. By default it is tuned so that the exact chain accepts half the time. */
  alpha?: number;
}

/** σ and T are the paper's. sensorNoise is fitted to Table 1 at m = 1, as chapter 4 explains. */
export const HEAT_DEFAULTS: Readonly<HeatOptions> = {
  sigma: 0.01,
  time: 0.02,
  cells: 40,
  steps: 80,
  sensorNoise: 0.28,
  solver: "stepping",
};

export interface HeatProblem {
  options: HeatOptions;
  /** The ζ that made the data. */
  truth: number[];
  y: number[];
  exact: ExactHeat;
}

/** The data come from the first seed tried; other options reuse the same underlying draws. */
export function heatProblem(changes: Partial<HeatOptions> = {}): HeatProblem {
  const options = { ...HEAT_DEFAULTS, ...changes };
  const solver = steppingSolver(options);
  const rng = stream(1, "heat data");
  checkPositive("sensorNoise", options.sensorNoise);
  checkChoice("solver", options.solver, SOLVERS);
  if (options.sigma > 100) throw new InputError(`sigma is ${options.sigma}; use at most 100.`);
  const truth = PRIOR_SD.map((sd) => sd * rng.normal());
  const final = solver.solve(solver.initialField(truth), rng);
  const y = atSensors(final).map((u) => u + options.sensorNoise * rng.normal());
  return { options, truth, y, exact: exactHeat(options, y, options.sensorNoise) };
}

/** Do the work that depends on ζ alone, and give a function that draws u(T, ·) at the sensors. */
type Simulator = (zeta: number[], rng: Rng) => () => number[];

function stepping(scheme: Scheme): Simulator {
  const { initialField, solve } = steppingSolver(scheme);
  return (zeta, rng) => {
    const initial = initialField(zeta);
    return () => atSensors(solve(initial, rng));
  };
}

function direct(scheme: Scheme): Simulator {
  const { forward, unitCovariance } = sensorLaw(scheme);
  const rows = forward.to2DArray();
  const unitRoot = cholesky(unitCovariance, "The sensors' covariance").lowerTriangularMatrix;
  const root = unitRoot.mul(scheme.sigma).to2DArray();
  const draws = bulkNormals(SENSORS.length);
  return (zeta, rng) => {
    const centre = rows.map((row) => dot(row, zeta));
    draws.keyFrom(rng);
    return () => {
      const z = draws.next();
      return centre.map((value, i) => value + dot(root[i], z));
    };
  };
}

function heatModel({ options, y, exact }: HeatProblem): Model {
  const logPrior = (zeta: number[]): number =>
    -zeta.reduce((total, value, k) => total + (value / PRIOR_SD[k]) ** 2, 0) / 2;
  if (options.solver === "exact") {
    return {
      logPrior,
      logWeights: (zeta, m) => Array(m).fill(exact.logLikelihood(zeta)),
    };
  }
  const simulator = options.solver === "stepping" ? stepping(options) : direct(options);
  const variance = options.sensorNoise ** 2;
  const constant = -y.length / 2 * Math.log(2 * Math.PI * variance);
  function logDensityGiven(field: number[]): number {
    const squares = field.reduce((total, u, i) => total + (y[i] - u) ** 2, 0);
    return constant - squares / (2 * variance);
  }
  return {
    logPrior,
    logWeights(zeta, m, rng): number[] {
      const simulate = simulator(zeta, rng);
      return times(m, () => logDensityGiven(simulate()));
    },
  };
}

export function heatAlpha({ options, exact }: HeatProblem): number {
  return options.alpha ?? halfAcceptanceAlpha(exact);
}

/** The paper's first study. Its quantities are u(0, i/10). */
export default function heatStudy(changes: Partial<HeatOptions> = {}): Study {
  const problem = heatProblem(changes);
  return {
    name: "heat",
    model: heatModel(problem),
    proposal: crankNicolson(PRIOR_SD, heatAlpha(problem)),
    start: problem.exact.mean,
    quantities: Object.fromEntries(SENSORS.map((x) => {
      const basis = basisAt(x);
      return [`u_${x}`, (zeta: number[]) => dot(basis, zeta)];
    })),
  };
}
