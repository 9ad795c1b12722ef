// The samplers that the benchmark sets beside ours: an earlier release's, and JAGS.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ess } from "../../../lib/diagnostics/ess.ts";
import type { sweep } from "../../../lib/mod.ts";
import { SEEDS } from "../../../lib/models/real/data.ts";
import { mean, range, variance } from "../../../lib/numeric/arrays.ts";
import type { Batch, Row } from "./scores.ts";

/** The last release whose tuned sampler was a plain random walk. */
export const RELEASE = "8af3cef";

/** Its standard output, or undefined if it is absent or fails. */
function outputOf(program: string, args: string[], cwd?: string): string | undefined {
  try {
    const { success, stdout } = new Deno.Command(program, { args, cwd }).outputSync();
    return success ? new TextDecoder().decode(stdout) : undefined;
  } catch {
    return undefined;
  }
}

/** Unpacks the release's library from the project's history into `folder`, if it is there. */
export function unpackRelease(folder: string): string | undefined {
  const archive = join(folder, "release.tar");
  const project = join(import.meta.dirname!, "../../..");
  if (outputOf("git", ["archive", "-o", archive, RELEASE, "lib"], project) === undefined) return;
  return outputOf("tar", ["-xf", "release.tar"], folder) === undefined ? undefined : folder;
}

export async function sweepIn(release: string): Promise<typeof sweep> {
  const library = await import(pathToFileURL(join(release, "lib", "mod.ts")).href);
  return library.sweep;
}

const SEEDS_IN_BUGS = `model {
  for (i in 1:length(r)) {
    b[i] ~ dnorm(0, tau)
    logit(p[i]) <- a0 + a1 * x1[i] + a2 * x2[i] + a12 * x1[i] * x2[i] + b[i]
    r[i] ~ dbin(p[i], n[i])
  }
  a0 ~ dnorm(0, 1.0E-6)
  a1 ~ dnorm(0, 1.0E-6)
  a2 ~ dnorm(0, 1.0E-6)
  a12 ~ dnorm(0, 1.0E-6)
  tau ~ dgamma(0.001, 0.001)
  sigma <- 1 / sqrt(tau)
}`;
const QUANTITIES = ["a0", "a1", "a2", "a12", "sigma"];
const BURN_IN = 500;

/** The shell's `times` gives a child's processor time, so this needs a POSIX shell. */
function secondsInJags(folder: string, script: readonly string[]): number | undefined {
  Deno.writeTextFileSync(join(folder, "script"), script.join("\n") + "\nexit\n");
  const output = outputOf("sh", ["-c", "jags script > log && times"], folder);
  if (output === undefined) return undefined;
  const ofChildren = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return ofChildren.reduce((total, [, minutes, seconds]) => total + 60 * +minutes + +seconds, 0);
}

function rowsOfChain(path: string, iterations: number): Row[] {
  const lines = Deno.readTextFileSync(path).trim().split("\n");
  const values = lines.map((line) => Number(line.trim().split(/\s+/)[1]));
  return QUANTITIES.map((quantity, k) => {
    const draws = values.slice(k * iterations, (k + 1) * iterations);
    const size = ess([draws]);
    const mcse = Math.sqrt(variance(draws) / size);
    return { quantity, iterations, mean: mean(draws), ess: size, mcse, note: "" };
  });
}

/** Seeds in JAGS with its glm module, or undefined if JAGS is absent. Writing the draws is not timed. */
export function seedsInJags(
  folder: string,
  { seed, replicates, iterations }: { seed: number; replicates: number; iterations: number },
): Batch | undefined {
  const write = (name: string, text: string) => Deno.writeTextFileSync(join(folder, name), text);
  const columns = Object.entries(SEEDS).map(([name, values]) => `${name} <- c(${values})\n`);
  write("model", SEEDS_IN_BUGS);
  write("data", columns.join(""));
  const chains = range(1, replicates);
  for (const chain of chains) {
    const chainSeed = 1000 * seed + chain;
    write(
      `start${chain}`,
      `tau <- 10\n".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- ${chainSeed}\n`,
    );
  }
  const setUp = [
    "load glm",
    'model in "model"',
    'data in "data"',
    `compile, nchains(${replicates})`,
    ...chains.map((chain) => `parameters in "start${chain}", chain(${chain})`),
    "initialize",
    `update ${BURN_IN}`,
  ];
  const sampling = [
    ...setUp,
    ...QUANTITIES.map((name) => `monitor ${name}`),
    `update ${iterations}`,
  ];
  const before = secondsInJags(folder, setUp);
  if (before === undefined) return undefined;
  const after = secondsInJags(folder, sampling)!;
  secondsInJags(folder, [...sampling, "coda *"]);
  return {
    rows: chains.flatMap((chain) => rowsOfChain(join(folder, `CODAchain${chain}.txt`), iterations)),
    secondsPerIteration: (after - before) / replicates / iterations,
    tuningSeconds: 0,
  };
}
