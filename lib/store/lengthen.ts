// Fitting a run's saved state to a greater length. The chain itself is untouched.
import { lengthenedBlocks } from "../diagnostics/blocks.ts";
import type { Run } from "../diagnostics/run.ts";
import type { Snapshot } from "./checkpoint.ts";

/** The iteration, from 1, that gives the next draw. The last draw is the run's last iteration. */
export function nextDrawAt({ iterations, draws }: Run, kept: number = 0): number {
  if (!draws) return Infinity;
  const count = Math.min(draws, iterations);
  // Split in two, since iterations × count can pass 2⁵³.
  const stride = Math.floor(iterations / count);
  return (kept + 1) * stride + Math.floor((kept + 1) * (iterations % count) / count);
}

/** For each draw that the longer run would have kept by now, the nearest earlier one that was. */
function thinned<T>(draws: readonly T[], before: number, run: Run, done: number): T[] {
  const wanted = run.draws ?? 0;
  const wider = BigInt(run.iterations) * BigInt(Math.min(wanted, before));
  const narrower = BigInt(before) * BigInt(Math.min(wanted, run.iterations));
  const kept: T[] = [];
  while (nextDrawAt(run, kept.length) <= done) {
    const place = Number(BigInt(kept.length + 1) * wider / narrower);
    kept.push(draws[place - 1]);
  }
  return kept;
}

export function lengthened<X>(saved: Snapshot<X>, run: Run): Snapshot<X> {
  const before = saved.series[0].length;
  if (before === run.iterations) return saved;
  const thin = <T>(draws: readonly T[]): T[] => thinned(draws, before, run, saved.done);
  const { logLikelihoods, latentStates } = saved;
  return {
    ...saved,
    series: saved.series.map((blocks) => lengthenedBlocks(blocks, run.iterations)),
    draws: saved.draws.map(thin),
    ...logLikelihoods && { logLikelihoods: thin(logLikelihoods) },
    ...latentStates && { latentStates: { ...latentStates, draws: thin(latentStates.draws) } },
  };
}
