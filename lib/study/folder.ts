// A sweep's results on disk, as docs/data.md describes them.
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, shown } from "../check.ts";
import type { Run, RunResult } from "../diagnostics/run.ts";
import type { Snapshot, Trace } from "./chain.ts";
import { type SummaryRow, summaryRows } from "../diagnostics/summary.ts";
import { formatCsv } from "../io/write.ts";
import {
  cannotWrite,
  damaged,
  digest,
  openLock,
  readIfPresent,
  readSealed,
  removeIfPresent,
  writeAtomically,
  writeSealed,
} from "./files.ts";
import { runName, type Stage } from "./plan.ts";
import type { Provenance } from "./provenance.ts";

/** Everything that decides a sweep's numbers. */
export interface Settings {
  study: string;
  seed: number;
  plan: Stage[];
  options: Record<string, unknown>;
  /** Changes when the model's code does. */
  fingerprint: string;
}

export interface RunRecord extends Run, RunResult, Provenance {
  /** Digests of the settings, and of the run's CSV file. */
  settings: string;
  blocks: string;
}

const REDO = "delete it, and the same command will make that run again";

function encode(values: Float64Array): string {
  return Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString("base64");
}

function decode(text: unknown): Float64Array {
  return new Float64Array(Uint8Array.from(Buffer.from(text as string, "base64")).buffer);
}

export function readSettings(path: string): Settings | undefined {
  return readSealed<Settings>(join(path, "settings.json"), "restore it, or choose another folder");
}

function settingsDigest({ study, seed, plan, options, fingerprint }: Settings): string {
  return digest(JSON.stringify([study, seed, plan, options, fingerprint]));
}

function firstDifference(stored: Settings, wanted: Settings): string {
  const parts = ({ study, seed, plan, options }: Settings): Record<string, unknown> => ({
    study,
    seed,
    m: plan.map((stage) => stage.m),
    iterations: [...new Set(plan.map((stage) => stage.iterations))],
    replicates: [...new Set(plan.map((stage) => stage.replicates))],
    ...options,
  });
  const [there, here] = [parts(stored), parts(wanted)];
  const name = Object.keys({ ...there, ...here }).find((key) =>
    JSON.stringify(there[key]) !== JSON.stringify(here[key])
  );
  if (!name) return "the model's code has changed since";
  const isTable = [there[name]].flat().some((value) => typeof value === "object");
  return isTable
    ? `its ${name} differs`
    : `${name} is ${shown(there[name])} there and ${shown(here[name])} here`;
}

export class Folder {
  #digest: string;
  #locks = new Map<string, Deno.FsFile>();

  constructor(readonly path: string, readonly settings: Settings) {
    this.#digest = settingsDigest(settings);
  }

  /** Make the folder, or check that it holds these very settings. */
  claim(): void {
    const holdsResults = ["summary.csv", "runs"].some((name) => existsSync(join(this.path, name)));
    try {
      Deno.mkdirSync(this.path, { recursive: true });
    } catch (error) {
      throw cannotWrite(this.path, error);
    }
    this.#exclusively(() => {
      const stored = readSettings(this.path);
      if (stored && settingsDigest(stored) !== this.#digest) {
        throw new InputError(
          `${this.path} holds other settings: ${
            firstDifference(stored, this.settings)
          }. Repeat its settings, or choose another folder with --out.`,
        );
      }
      if (!stored && holdsResults) {
        throw new InputError(
          `${this.path} holds results but no settings.json; restore that file, or choose another folder with --out.`,
        );
      }
      if (!stored) writeSealed(join(this.path, "settings.json"), this.settings);
      Deno.mkdirSync(join(this.path, "runs"), { recursive: true });
    });
  }

  #exclusively(work: () => void): void {
    const lock = openLock(join(this.path, ".folder.lock"));
    try {
      lock.lockSync(true);
      work();
    } finally {
      lock.close();
    }
  }

  #file(run: Run, ending: string): string {
    return join(this.path, "runs", runName(run) + ending);
  }

  #lockFile(run: Run): string {
    return join(this.path, "runs", `.${runName(run)}.lock`);
  }

  lock(run: Run): void {
    const file = openLock(this.#lockFile(run));
    this.#locks.set(runName(run), file);
    if (file.tryLockSync(true)) return;
    throw new InputError(
      `Another process is writing the run m = ${run.m}, replicate ${run.replicate} to ${this.path}; wait for it, or choose another folder with --out.`,
    );
  }

  unlock(): void {
    this.#locks.forEach((file) => file.close());
    this.#locks.clear();
  }

  #read<T extends Run & { settings: string }>(run: Run, ending: string): T | undefined {
    const path = this.#file(run, ending), content = readSealed<T>(path, REDO);
    if (!content || (content.settings === this.#digest && runName(content) === runName(run))) {
      return content;
    }
    throw new InputError(`${path} belongs to another run or other settings; ${REDO}.`);
  }

  finished(run: Run): RunRecord | undefined {
    const record = this.#read<RunRecord>(run, ".json");
    if (!record) return undefined;
    // Git may change a text file's line ends, which harms nothing.
    const blocks = readIfPresent(this.#file(run, ".csv"))?.replaceAll("\r\n", "\n") ?? "";
    if (digest(blocks) !== record.blocks) {
      throw damaged(
        this.#file(run, ".csv"),
        `delete ${runName(run)}.json beside it, and the same command will make that run again`,
      );
    }
    return JSON.parse(JSON.stringify(record), (_, value) => value ?? NaN);
  }

  finish(run: Run, result: RunResult, trace: Trace, origin: Provenance): void {
    const columns = [
      "block_iterations",
      "block_acceptance",
      ...result.quantities.map(({ name }) => name),
    ];
    const blocks = formatCsv(
      columns,
      trace.map(([length, ...means]) => [
        length,
        ...means.map((value) => Number(value.toPrecision(9))),
      ]),
    );
    writeAtomically(this.#file(run, ".csv"), blocks);
    const record: RunRecord = {
      ...run,
      ...origin,
      ...result,
      settings: this.#digest,
      blocks: digest(blocks.replaceAll("\r\n", "\n")),
    };
    writeSealed(this.#file(run, ".json"), record);
    removeIfPresent(this.#file(run, ".checkpoint.json"));
    removeIfPresent(this.#lockFile(run));
  }

  checkpoint(run: Run): Snapshot | undefined {
    const saved = this.#read<Run & Snapshot & { settings: string }>(run, ".checkpoint.json");
    if (!saved) return undefined;
    const { done, seconds, wallSeconds, state, rng, series } = saved;
    return {
      done,
      seconds,
      wallSeconds,
      state,
      rng,
      series: series.map((b) => ({ ...b, sums: decode(b.sums), squares: decode(b.squares) })),
    };
  }

  saveCheckpoint(run: Run, snapshot: Snapshot): void {
    const series = snapshot.series.map((b) => ({
      ...b,
      sums: encode(b.sums),
      squares: encode(b.squares),
    }));
    writeSealed(this.#file(run, ".checkpoint.json"), {
      ...run,
      settings: this.#digest,
      ...snapshot,
      series,
    }, 0);
  }

  records(runs: readonly Run[]): RunRecord[] {
    return runs.flatMap((run) => this.finished(run) ?? []);
  }

  /** Rewrite summary.csv from the runs that have finished. */
  merge(runs: readonly Run[]): void {
    this.#exclusively(() => {
      const rows: SummaryRow[] = this.records(runs).flatMap((record) =>
        summaryRows(record, record)
      );
      if (rows.length) {
        writeAtomically(
          join(this.path, "summary.csv"),
          formatCsv(Object.keys(rows[0]), rows.map(Object.values)),
        );
      }
    });
  }
}
