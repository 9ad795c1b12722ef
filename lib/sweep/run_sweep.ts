// The path of a sweep, from a request to its results. It serves the command and `sweep` alike.
import type { Cost } from "../advice/cost.ts";
import { type SummaryRow, sweepRows } from "../diagnostics/summary.ts";
import type { Watcher } from "../mcmc/control.ts";
import { FolderStore } from "../store/folder_store.ts";
import { plannedRuns } from "../store/plan.ts";
import { memoryStore, type Store, type TuningKey } from "../store/store.ts";
import { FIRST_M } from "../tuning/noise.ts";
import type { Tuning } from "../tuning/tune.ts";
import type { Report } from "./copy.ts";
import { LoadedStudy, type StudySource } from "./loaded_study.ts";
import { drawsFor, planFor, shareOf } from "./plan.ts";
import { checkDraws, leastM, type SweepRequest } from "./request.ts";
import { sample } from "./sample.ts";
import { WarningLog } from "./warnings.ts";

/** All that differs between the command and `sweep`. */
export interface Caller {
  signal?: AbortSignal;
  /** Shows the progress of "Tuning" and of "Sampling". */
  watch: Watcher;
  /** Whether it will show the runs' warnings with the results. */
  listsWarnings?: boolean;
  /** Where the results go. Without a folder they stay in memory. */
  folderFor(study: LoadedStudy): string | undefined;
  /** The request as it is stored with each run; with these costs, if any, in place of a timing. */
  command(cost?: Cost): string;
  /** What the user would type to make the same request of another folder. */
  commandFor(out: string): string;
  onTuned?(tuning: Tuning): void;
}

export interface Outcome {
  rows: SummaryRow[];
  /** The file that holds the rows, if one does. */
  summary?: string;
  tuning?: Tuning;
}

export async function runSweep(
  source: StudySource,
  request: SweepRequest,
  caller: Caller,
): Promise<Outcome> {
  const { seed, cost, shard, workers } = request;
  const log = new WarningLog(caller.listsWarnings);
  const study = new LoadedStudy(source, caller.signal);
  let store = memoryStore();
  try {
    await study.load();
    const { name, hasProposal, hasEstimator, quantities, warnings } = study.outline;
    log.add(warnings);
    const path = caller.folderFor(study);
    if (path !== undefined) {
      const { commandFor } = caller;
      store = new FolderStore({ path, files: study.files, isShard: Boolean(shard), commandFor });
    }

    const listedM = leastM(request);
    const storedM = store.tuning.keyM();
    const isTuned = listedM === undefined || !hasProposal || storedM !== undefined;
    checkDraws(request, drawsFor(request, isTuned), quantities);

    // One sample costs least, but a filter with one particle would show nothing.
    const firstM = hasEstimator ? FIRST_M : 1;
    const keyM = storedM ?? firstM;
    const asLoaded = isTuned ? { m: keyM, behaviour: [] } : store.identityOptions(listedM);
    let identity = await study.identify(asLoaded, store.isLasting);
    // Probes move any state that a study keeps. So an object that is run as it stands, being the
    // only copy, has them after its runs.
    if (isTuned || study.module) log.add(await study.inspect(isTuned ? firstM : listedM));

    let tuning: Tuning | undefined;
    if (isTuned) {
      if (request.latent) await study.checkHasLatent(firstM);
      const key = { study: name, seed, m: keyM, fingerprint: identity.fingerprint, cost };
      tuning = await store.tuning.find(key, caller.signal);
      tuning ??= await tuneAndKeep(study, request, store, key, caller);
      caller.onTuned?.(tuning);
      log.add(tuning.cautions.map((text) => ({ code: "tuning", text })));
      await study.adopt(tuning);
    }

    const plan = planFor(request, tuning);
    if (tuning) identity = await study.identify(store.identityOptions(plan[0].m), store.isLasting);
    const options = study.module?.options ?? {};
    const settings = { study: name, seed, plan, options, ...identity, code: study.files?.code };
    const share = shareOf(plannedRuns(plan, seed), shard);
    const runs = store.claim(settings, share, commandOf(request, caller, tuning));

    await caller.watch("Sampling", (control) => {
      return sample(study, runs, store, log, { ...control, workers });
    });
    const { runs: finished, summary } = store.results();
    log.release(finished.flatMap((run) => run.cautions ?? []));
    return { rows: sweepRows(finished), summary, tuning };
  } finally {
    log.release();
    study.close();
    store.close();
  }
}

/** A choice of m rests on timings, so the stored command names the costs that were found. */
function commandOf(request: SweepRequest, caller: Caller, tuning?: Tuning): string {
  return caller.command(leastM(request) === undefined ? tuning?.advice.cost : undefined);
}

async function tuneAndKeep(
  study: LoadedStudy,
  request: SweepRequest,
  store: Store,
  key: TuningKey,
  caller: Caller,
): Promise<Tuning> {
  const { seed, cost, tuningSeconds } = request;
  // The limit covers the loading and the probes too.
  const spent = (performance.now() - study.began) / 1000;
  const seconds = tuningSeconds && Math.max(tuningSeconds - spent, Number.MIN_VALUE);
  const options = { seed, cost, seconds, chooseM: leastM(request) === undefined };
  const tuning = await caller.watch("Tuning", async ({ signal, onProgress }) => {
    function onReport(report: Report): void {
      if ("steps" in report) store.tuning.saveJournal(key, report.steps);
      else onProgress?.(report.fraction);
    }
    const made = await study.tune(options, store.tuning.readJournal(key), { signal, onReport });
    onProgress?.(1);
    return made;
  });
  // Kept first, so that undoing an edit that is refused here costs no second tuning.
  const kept = store.tuning.keep(key, tuning, commandOf(request, caller, tuning));
  study.checkUnedited();
  return kept;
}
