// Fitting a run's saved state to a greater length. The chain itself is untouched.
import { type Blocks, lengthenedBlocks } from "../diagnostics/blocks.ts";
import type { Run } from "../diagnostics/run.ts";

/** The iteration, from 1, that gives the next draw. The last draw is the run's last iteration. */
export function nextDrawAt({ iterations, draws }: Run, kept: number = 0): number {
  if (!draws) return Infinity;
  const count = Math.min(draws, iterations);
  // Split in two, since iterations × count can pass 2⁵³.
  const stride = Math.floor(iterations / count);
  return (kept + 1) * stride + Math.floor((kept + 1) * (iterations % count) / count);
}

/** For each draw that the longer run would have kept by now, the nearest earlier one that was. */
function thinned(draws: readonly number[], before: number, run: Run, done: number): number[] {
  const wanted = run.draws ?? 0;
  const wider = BigInt(run.iterations) * BigInt(Math.min(wanted, before));
  const narrower = BigInt(before) * BigInt(Math.min(wanted, run.iterations));
  const kept: number[] = [];
  while (nextDrawAt(run, kept.length) <= done) {
    const place = Number(BigInt(kept.length + 1) * wider / narrower);
    kept.push(draws[place - 1]);
  }
  return kept;
}

interface Summaries {
  done: number;
  series: Blocks[];
  draws: number[][];
}

export function lengthened<T extends Summaries>(saved: T, run: Run): T {
  const before = saved.series[0].length;
  if (before === run.iterations) return saved;
  return {
    ...saved,
    series: saved.series.map((blocks) => lengthenedBlocks(blocks, run.iterations)),
    draws: saved.draws.map((draws) => thinned(draws, before, run, saved.done)),
  };
}
