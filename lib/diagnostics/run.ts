// What names a run, and what a finished one reports.
import type { SeriesSummary } from "./blocks.ts";
import type { HoldingTail } from "./holding.ts";
import type { Halves } from "./rhat.ts";

export interface Run {
  m: number;
  replicate: number;
  iterations: number;
  seed: number;
  /** In place of the study's own. */
  warmup?: number;
  /** How many evenly thinned draws to keep. */
  draws?: number;
  /** Whether to keep the latent states of each draw. */
  latent?: boolean;
}

/** A row of latent values for each kept draw. A name is such as I[3]. */
export interface LatentDraws {
  names: string[];
  draws: number[][];
}

export interface QuantityResult extends SeriesSummary {
  name: string;
  halves: Halves;
  drift: boolean;
  draws?: number[];
}

export interface RunResult {
  warmup: number;
  seconds: number;
  acceptance: number;
  acceptanceError: number;
  holding: HoldingTail;
  /** Set if a tuned proposal made independence moves, for which the rule on sticking allows. */
  hasIndependenceMoves?: true;
  quantities: QuantityResult[];
  /** The log likelihood estimate of each kept draw. Absent from a run that began before format 4. */
  logLikelihoods?: number[];
  latentDraws?: LatentDraws;
  /** Likely slips in the study, each as "Cause: remedy.". Absent if there are none. */
  cautions?: string[];
}

export type FinishedRun = Run & RunResult;
