// Ours, the ml-matrix definition and the NumPy baseline, in alternating rounds on one thread.
import { timeIteration } from "../../../lib/advice/cost.ts";
import { formatCsv } from "../../../lib/io/table/write.ts";
import type { Model } from "../../../lib/mcmc/average.ts";
import { randomWalk } from "../../../lib/mcmc/proposals.ts";
import { gaussianProcess } from "../../../lib/models/gp/fast.ts";
import { readableGaussianProcess } from "../../../lib/models/gp/readable.ts";
import { simulateSurvey, studySurvey, TRUE_THETA } from "../../../lib/models/gp/simulate.ts";
import type { Observation } from "../../../lib/models/gp/survey.ts";
import { times } from "../../../lib/numeric/arrays.ts";
import { stream } from "../../../lib/random/rng.ts";
import { table } from "../../../lib/view/figure.ts";
import { formatNumber } from "../../../lib/view/format.ts";
import { plainText } from "../../../lib/view/html.ts";
import { baseline } from "./baseline.ts";

const MS = [1, 100, 1000];
const ROUNDS = 4;

function chainMicroseconds(model: Model, milliseconds: number): number[] {
  const study = {
    name: "bench",
    model,
    proposal: randomWalk(TRUE_THETA.map(() => 0.3)),
    start: [...TRUE_THETA],
    quantities: {},
  };
  return MS.map((m) => 1e6 * timeIteration(study, m, milliseconds));
}

async function numpyMicroseconds(survey: Observation[]): Promise<number[]> {
  const sites = formatCsv(Object.keys(survey[0]), survey.map(Object.values));
  return Object.values(await baseline<Record<string, number>>("gp_numpy.py", sites, MS));
}

/** The least time at each m. */
function quickest(rounds: number[][]): number[] {
  return MS.map((_, i) => Math.min(...rounds.map((round) => round[i])));
}

function micro(value: number): string {
  return formatNumber(Math.round(value));
}

function scatteredSurvey(): Observation[] {
  const rng = stream(1, "bench");
  const sites = times(144, () => ({ x: rng.uniform() - 0.5, y: rng.uniform() - 0.5 }));
  return simulateSurvey(sites, rng);
}

async function compare(title: string, survey: Observation[]): Promise<string> {
  const model = gaussianProcess(survey);
  const ours: number[][] = [];
  const theirs: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(chainMicroseconds(model, 250));
    theirs.push(await numpyMicroseconds(survey));
  }
  const fast = quickest(ours);
  const numpy = quickest(theirs);
  const readable = chainMicroseconds(readableGaussianProcess(survey), 300);
  return plainText(table(
    `${title}: microseconds for an iteration`,
    MS.map((m, i) => ({
      m: String(m),
      ours: micro(fast[i]),
      "ml-matrix": micro(readable[i]),
      NumPy: micro(numpy[i]),
      "NumPy / ours": (numpy[i] / fast[i]).toFixed(2),
    })),
  ));
}

export async function benchGaussianProcess(): Promise<void> {
  console.log(await compare("12 × 12 grid", studySurvey()), "\n");
  console.log(await compare("144 scattered sites", scatteredSurvey()), "\n");
}
