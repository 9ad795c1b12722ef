// A job on a study that may need tuning first: for its walk, for its m, or for both.
import type { Cost } from "../advice/cost.ts";
import { checkResources } from "../advice/guarantee.ts";
import { InputError } from "../check.ts";
import type { Watcher } from "../mcmc/control.ts";
import { refuseToExit } from "../guards/lookout.ts";
import { probeStudy } from "../guards/probes.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import { FIRST_M } from "../tuning/noise.ts";
import type { Journal } from "../tuning/steps.ts";
import { warmedStudy } from "../tuning/warm_up.ts";
import { announce, type Subject } from "./examine.ts";
import { fingerprint } from "../store/fingerprint.ts";
import type { Job } from "./job.ts";
import type { StudyModule } from "./load.ts";
import { tune, type Tuning } from "../tuning/tune.ts";
import { readTuning, tuningIn } from "../store/tuning_files.ts";

export interface Source {
  spec: StudySpec<unknown>;
  module?: StudyModule;
}

export interface Wishes {
  /** Take m from the tuning. The job's plan then has one stage, whose own m is ignored. */
  auto: boolean;
  cost?: Cost;
  /** The number of draws to keep, if the user named one. */
  draws?: number;
  stage: Watcher;
  /** The job's command, with these costs in place of a timing. */
  commandWith(cost: Cost): string;
}

/** A tuned run is made for its posterior, so it keeps draws unless told not to. */
const USUAL_DRAWS = 1000;

/** The costs that a user gave in place of a timing, if any. */
export function givenCost(
  auto: boolean,
  { startup, perSample }: Partial<Cost>,
  names: string,
): Cost | undefined {
  if (startup === undefined && perSample === undefined) return undefined;
  if (!auto || startup === undefined || perSample === undefined) {
    throw new InputError(
      `${names} stand in for the timing when m is auto; give all three, or neither cost.`,
    );
  }
  checkResources({ startup, perSample });
  return { startup, perSample };
}

function tuningFor({ spec, module }: Source, job: Job, wishes: Wishes): Promise<Tuning> {
  const { seed, out, commandFor, signal } = job;
  const { cost, stage, commandWith } = wishes;
  const study = completeStudy(spec);
  async function make(journal?: Journal): Promise<Tuning> {
    const slips = probeStudy(study, FIRST_M);
    // Tuning runs on this thread, where a model's Deno.exit would end the process without a word.
    const { exit } = Deno;
    Reflect.set(Deno, "exit", refuseToExit);
    try {
      return await tune(spec, { seed, cost, stage, journal });
    } catch (error) {
      // The sweep would have given these, and they may be why the tuning failed.
      slips.forEach(announce);
      throw error;
    } finally {
      if (exit !== refuseToExit) Reflect.set(Deno, "exit", exit);
    }
  }
  if (out === undefined) return make();
  const source = [module?.options.source, fingerprint(study, FIRST_M)].join();
  const key = { study: study.name, seed, source };
  return tuningIn(out, { key, cost, make, commandWith, commandFor, signal });
}

/** What to run. A study with a proposal, at values of m that are given, is run as it stands. */
export async function prepare(
  source: Source,
  job: Job,
  wishes: Wishes,
): Promise<{ subject: Subject; job: Job; tuning?: Tuning }> {
  const { spec, module } = source;
  const study = completeStudy(spec);
  const isTuned = wishes.auto || !spec.proposal || (job.out !== undefined && readTuning(job.out));
  if (!isTuned) return { subject: { study, module }, job };

  const tuning = await tuningFor(source, job, wishes);
  const { walk, starts, cautions } = tuning;
  const subject = {
    study: warmedStudy(spec, tuning),
    module: module && { ...module, tuning: { walk, starts } },
    cautions,
  };
  const plan = job.plan.map((stage) => ({
    ...stage,
    ...wishes.auto && { m: tuning.m },
    ...wishes.draws === undefined && { draws: USUAL_DRAWS },
  }));
  const command = wishes.auto ? wishes.commandWith(tuning.advice.cost) : job.command;
  return { subject, job: { ...job, plan, command }, tuning };
}
