import type { SummaryRow } from "../diagnostics/summary.ts";

export async function inTemporaryFolder(
  work: (folder: string) => Promise<void> | void,
): Promise<void> {
  const folder = Deno.makeTempDirSync();
  try {
    await work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Rows without their timings, which are all that may differ between two runs. */
export function untimed(rows: readonly SummaryRow[]): SummaryRow[] {
  return rows.map((row) => ({ ...row, seconds: 0 }));
}
