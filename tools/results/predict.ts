// Write data/predicted/: what theory says of the Gaussian-process study, and both studies' costs.
import { timingRounds } from "../../lib/advice/cost.ts";
import { LOG_STEP, secondMoment } from "../../lib/advice/noise_law.ts";
import { measuredCost, type TimedStudy } from "../../lib/chapters/common/costs.ts";
import { predictedFile } from "../../lib/chapters/common/predicted.ts";
import {
  type GpFolder,
  MAIN,
  storedOptions,
  storedWeightLaw,
} from "../../lib/chapters/gp/stored.ts";
import { checkChoice } from "../../lib/check.ts";
import type { Study } from "../../lib/mcmc/study.ts";
import gpStudy from "../../lib/models/gp/study.ts";
import heatStudy from "../../lib/models/heat/study.ts";
import { range } from "../../lib/numeric/arrays.ts";
import { threadSeconds } from "../../lib/store/provenance.ts";
import { GP_SCHEDULE } from "../../lib/sweep/schedules.ts";
import { command } from "../cli/command.ts";
import { commandName } from "../cli/invocation.ts";
import { DESIGN, predictDataSet } from "./gp/data_sets.ts";
import { gaussianWalk } from "./gp/gaussian_walk.ts";
import * as method from "./gp/predict.ts";
import { writeOrigin, writeRows } from "./write.ts";

const SEED = 1;
/** A few long sticks make most of the squared error at m = 1, so it needs the most runs. */
const ERROR_RUNS = [{ m: 1, count: 240 }, { m: 20, count: 60 }, { m: 200, count: 40 }];
const TIMING = { warmup: 10, rounds: 100, milliseconds: 10 };

function sixDigits(value: number): number {
  return Number(value.toPrecision(6));
}

function store(name: string, rows: readonly object[]): void {
  writeRows(predictedFile(name), rows);
}

function curve(folder: GpFolder): object {
  const laws = method.findWeightLaws(storedOptions(folder), SEED);
  const { first, chances } = laws.law;
  const bins = Array.from(chances, (chance, i) => ({ log_weight: (first + i) * LOG_STEP, chance }));
  store(`${folder}-weights.csv`, bins);

  const predict = method.predictor(laws);
  store(`${folder}.csv`, GP_SCHEDULE.map(({ m }) => predict(m)));
  store(`${folder}-curve.csv`, range(0, 20 * 16).map((k) => predict(2 ** (k / 16))));

  const lambdas = range(2, 10).map((k) => 0.15 * k);
  const scales = [1, 20, 100, 200, 4000].flatMap((m) => {
    return lambdas.map((lambda) => method.predictScale(laws.law, m, lambda));
  });
  store(`${folder}-scales.csv`, scales);
  return {
    seed: SEED,
    draws: method.DRAWS,
    shells: method.SHELLS,
    totalChance: sixDigits(laws.totalChance),
    secondMoments: laws.batches.map(secondMoment).map(sixDigits),
    secondMomentsElsewhere: laws.elsewhere.map(secondMoment).map(sixDigits),
  };
}

function runs(folder: GpFolder, count: number): object {
  const law = storedWeightLaw(folder);
  const rows = GP_SCHEDULE.flatMap(({ m, iterations }) => {
    const simulate = gaussianWalk(law, { m, iterations });
    return range(1, count).map((replicate) => {
      const { acceptance, inefficiency } = simulate(SEED, replicate);
      return { m, iterations, replicate, acceptance, inefficiency };
    });
  });
  store(`${folder}-runs.csv`, rows);
  return { seed: SEED };
}

function errors(): object {
  const law = storedWeightLaw("gp");
  const rows = ERROR_RUNS.flatMap(({ m, count }) => {
    const { iterations } = GP_SCHEDULE.find((stage) => stage.m === m)!;
    const simulate = gaussianWalk(law, { m, iterations });
    return range(1, count).map((replicate) => {
      const { inefficiency, squaredError } = simulate(SEED, replicate);
      return { m, iterations, replicate, inefficiency, squared_error: squaredError };
    });
  });
  store("gp-errors.csv", rows);
  return { seed: SEED };
}

function dataSets(): object {
  const costRatio = measuredCost("gp").ratio.value;
  const rows = range(1, DESIGN.dataSets).map((each) => predictDataSet(each, costRatio, SEED));
  store("gp-data-sets.csv", rows);
  return { seed: SEED, ...DESIGN };
}

function costs(): object {
  const options = storedOptions();
  const studies: [TimedStudy, Study, number[]][] = [
    ["gp", gpStudy(options), [1, 4, 16, 64, 256, 1024, 4096]],
    ["gp-mode", gpStudy({ ...options, importance: "mode" }), [1, 16, 256, 4096]],
    ["heat", heatStudy(), [1, 2, 3, 5, 7, 10]],
  ];
  const timers = studies.map(([, study, ms]) => timingRounds(study, ms, TIMING.milliseconds));
  const rows = studies.map((): object[] => []);
  // The studies take turns too, since the appendix compares the two proposals' speeds.
  for (const round of range(1 - TIMING.warmup, TIMING.rounds)) {
    timers.forEach((timer, k) => {
      const timings = timer.next().value;
      if (round > 0) rows[k].push(...timings.map((timing) => ({ round, ...timing })));
    });
  }
  studies.forEach(([name], k) => store(`costs-${name}.csv`, rows[k]));
  return { milliseconds: TIMING.milliseconds };
}

/** Each part writes its CSV files, and gives what its JSON file should record besides its origin. */
const PARTS = {
  curve: () => curve("gp"),
  runs: () => runs("gp", 60),
  errors,
  "like-paper-curve": () => curve(MAIN),
  "like-paper-runs": () => runs(MAIN, 40),
  costs,
  "data-sets": dataSets,
};
const NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];

await command({
  summary: "Write the files of data/predicted/. With no PART, write them all.",
  synopsis: "predict [PART...]",
  footer: [
    "Parts:",
    "  curve             data/gp's weights, and the mixing that they imply (2 minutes)",
    "  runs              simulated runs of the paper's lengths, from those weights (5 minutes)",
    "  errors            the true errors of more such runs (3 minutes)",
    "  like-paper-curve  as curve, for data/gp-like-paper (2 minutes)",
    "  like-paper-runs   as runs, for data/gp-like-paper (4 minutes)",
    "  costs             c₀ and c₁ of both studies, best timed on an idle machine (20 seconds)",
    "  data-sets         the prediction for data seeds 1 to 30, at those costs (2 minutes)",
  ].join("\n"),
}, ({ positionals }) => {
  const chosen = positionals.map((name) => checkChoice("The part", name, NAMES));
  const task = commandName("predict");
  for (const name of NAMES) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    console.log(`Making ${name}…`);
    const began = threadSeconds();
    writeOrigin(predictedFile(`${name}.json`), `${task} ${name}`, began, PARTS[name]());
  }
  console.log("Written to data/predicted/. Execute the notebooks again to show the new numbers.");
});
