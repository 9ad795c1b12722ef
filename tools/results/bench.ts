// Ours, the ml-matrix definition and the NumPy baseline, in alternating rounds on one thread.
import { join } from "node:path";
import { timeIteration } from "../../lib/advice/cost.ts";
import { formatCsv } from "../../lib/io/table/write.ts";
import type { Model } from "../../lib/mcmc/average.ts";
import { randomWalk } from "../../lib/mcmc/proposals.ts";
import { gaussianProcess } from "../../lib/models/gp/fast.ts";
import { readableGaussianProcess } from "../../lib/models/gp/readable.ts";
import { simulateSurvey, studySurvey, TRUE_THETA } from "../../lib/models/gp/simulate.ts";
import type { Observation } from "../../lib/models/gp/survey.ts";
import { times } from "../../lib/numeric/arrays.ts";
import { stream } from "../../lib/random/rng.ts";
import { provenance } from "../../lib/study/provenance.ts";
import { table } from "../../lib/view/figure.ts";
import { formatNumber } from "../../lib/view/format.ts";
import { plainText } from "../../lib/view/html.ts";
import { command } from "../cli/command.ts";
import type { Usage } from "../cli/flags.ts";
import { output, ROOT } from "../cli/process.ts";
import { ensurePackages, PYTHON } from "../jupyter/venv.ts";

const USAGE: Usage = {
  summary: "Time the Gaussian-process chain beside the ml-matrix version and a NumPy baseline.",
  synopsis: "bench",
};

const MS = [1, 100, 1000];
const ROUNDS = 4;
const PRINT_VERSIONS =
  "import numpy, scipy; print('NumPy', numpy.__version__ + ', SciPy', scipy.__version__)";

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
  // These two settings would hold OpenBLAS to kernels for an older processor.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = Deno.env.toObject();
  const sites = Deno.makeTempFileSync();
  try {
    Deno.writeTextFileSync(sites, formatCsv(Object.keys(survey[0]), survey.map(Object.values)));
    const baseline = [PYTHON, join(ROOT, "tools/python/gp_numpy.py"), sites, ...MS.map(String)];
    const printed = await output(baseline, "The NumPy baseline failed.", { env, clearEnv: true });
    return Object.values(JSON.parse(printed));
  } finally {
    Deno.removeSync(sites);
  }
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

await command(USAGE, async () => {
  await ensurePackages("bench");
  const { hardware, software, command } = provenance("deno task bench");
  const versions = await output([PYTHON, "-c", PRINT_VERSIONS], "NumPy did not load.");
  console.log(`${command}\n${hardware}; ${software}; ${versions}`);
  console.log(await compare("12 × 12 grid", studySurvey()), "\n");
  console.log(await compare("144 scattered sites", scatteredSurvey()));
});
