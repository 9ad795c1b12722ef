// The prediction for one simulated data set, as a row of gp-data-sets.csv.
import { mixingCurve } from "../../../lib/advice/mixing_curve.ts";
import { type NoiseLaw, secondMoment } from "../../../lib/advice/noise_law.ts";
import { studySurvey, TRUE_THETA } from "../../../lib/models/gp/simulate.ts";
import { range, variance } from "../../../lib/numeric/arrays.ts";
import { studentQuantile } from "../../../lib/numeric/special.ts";
import { stream } from "../../../lib/random/rng.ts";
import { GP_SCHEDULE } from "../../../lib/sweep/schedules.ts";
import { PAPER_BEST_M } from "../../../lib/chapters/common/paper.ts";
import { costWithRatio, efficiencyUnder } from "../../../lib/chapters/gp/curve.ts";
import { FEW_SHELLS, mixture, tablesWith } from "./predict.ts";
import { logitWeightLaw } from "./weights.ts";

import type { DataSet, Measure, Measures } from "../../../lib/chapters/gp/data_sets.ts";

export const DESIGN = { dataSets: 30, batches: 5, draws: 15_000, shells: FEW_SHELLS };

/** No data set's peak lies near the last. */
const MS = range(0, 15 * 16).map((k) => 2 ** (k / 16));

function measuresOf(law: NoiseLaw, costRatio: number): Measures {
  const mixing = mixingCurve(law, tablesWith(DESIGN.shells));
  const curve = MS.map((m) => ({ m, ...mixing(m) }));
  const ours = efficiencyUnder(curve, costWithRatio(costRatio));
  return {
    second_moment: secondMoment(law),
    ess: GP_SCHEDULE[0].iterations / curve[0].inefficiency,
    peak: ours.bestM,
    peak_at_200: efficiencyUnder(curve, costWithRatio(PAPER_BEST_M)).bestM,
    share_per_sample: efficiencyUnder(curve, costWithRatio(0)).share(1),
    share_per_second: ours.share(1),
  };
}

/** The values come from all the batches together, and the intervals from their scatter. */
export function predictDataSet(dataSeed: number, costRatio: number, seed: number): DataSet {
  const survey = studySurvey(dataSeed);
  const laws = range(1, DESIGN.batches).map((batch) => {
    const rng = stream(seed, "data set", dataSeed, batch);
    return logitWeightLaw(survey, TRUE_THETA, DESIGN.draws, rng).law;
  });
  const batches = laws.map((law) => measuresOf(law, costRatio));
  const quantile = studentQuantile(0.95, batches.length - 1);
  const columns = Object.entries(measuresOf(mixture(laws), costRatio)).flatMap(([name, value]) => {
    const logs = batches.map((batch) => Math.log(batch[name as Measure]));
    const margin = Math.exp(quantile * Math.sqrt(variance(logs) / logs.length));
    return [[name, value], [`${name}_low`, value / margin], [`${name}_high`, value * margin]];
  });
  return { seed: dataSeed, ...Object.fromEntries(columns), cost_ratio: costRatio };
}
