// Reading the latent states that a sweep kept.
import { InputError, shown } from "../check.ts";
import { atLargestM } from "./posterior.ts";
import type { LatentDraws } from "./run.ts";
import { runsOf, type SummaryRow } from "./summary.ts";

/** I[3] and z[3,0] belong to the variables I and z. */
function variableOf(column: string): string {
  return column.replace(/\[[\d,]+\]$/, "");
}

/** The latent states of every replicate, at the largest m in the rows. */
export function pooledLatent(rows: readonly SummaryRow[]): LatentDraws {
  const kept = rows?.length > 0 ? runsOf(atLargestM(rows)).map((row) => row.latentDraws) : [];
  if (kept.length === 0 || kept.includes(undefined)) {
    throw new InputError(
      "These rows hold no latent states; give sweep latent: true, or study --latent, and pass on the rows themselves, not copies.",
    );
  }
  return { names: kept[0]!.names, draws: kept.flatMap((run) => run!.draws) };
}

/** The columns of one variable. Its name may be left out if there is no other. */
export function oneVariable(
  { names, draws }: LatentDraws,
  name?: string,
): LatentDraws & { name: string } {
  const variables = [...new Set(names.map(variableOf))];
  const chosen = name ?? (variables.length === 1 ? variables[0] : undefined);
  if (chosen === undefined || !variables.includes(chosen)) {
    const problem = name === undefined
      ? "There are several latent variables"
      : "There is no latent variable " + shown(name);
    const known = variables.slice(0, 10).map(shown).join(", ");
    throw new InputError(`${problem}; give the name of one of ${known}.`);
  }
  const columns = [...names.keys()].filter((k) => variableOf(names[k]) === chosen);
  return {
    name: chosen,
    names: columns.map((k) => names[k]),
    draws: draws.map((values) => columns.map((k) => values[k])),
  };
}

/**
 * A latent variable's draws, pooled over the replicates at the largest m in the rows. Entry [k][t]
 * is from the kth draw, at time t or for subject t.
 */
export function latentDraws(rows: readonly SummaryRow[], name?: string): number[][] {
  return oneVariable(pooledLatent(rows), name).draws;
}
