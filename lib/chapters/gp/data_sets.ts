// The prediction for each of many simulated data sets, and the rule that picks one of them.
import { mixingCurve } from "../../advice/mixing_curve.ts";
import { type NoiseLaw, secondMoment } from "../../advice/noise_law.ts";
import { studySurvey, TRUE_THETA } from "../../models/gp/simulate.ts";
import { range, variance } from "../../numeric/arrays.ts";
import { studentQuantile } from "../../numeric/special.ts";
import { stream } from "../../random/rng.ts";
import { GP_SCHEDULE } from "../../sweep/schedules.ts";
import { PAPER_BEST_M, PAPER_LEAST_ESS } from "../common/paper.ts";
import { costWithRatio, efficiencyUnder } from "./curve.ts";
import { FEW_SHELLS, mixture, tablesWith } from "./predict.ts";
import { logitWeightLaw } from "./weights.ts";

/** What is predicted of one data set, with the noise that it has at the true parameters. */
interface Measures {
  /** E W² */
  second_moment: number;
  /** n/τ at m = 1, for the paper's n. */
  ess: number;
  /** The best m per second at our c₀/c₁, and at the paper's. */
  peak: number;
  peak_at_200: number;
  /** ESS* at m = 1, as a share of the greatest ESS*. */
  share_per_sample: number;
  /** ESS per second at m = 1 and our c₀/c₁, as a share of the greatest. */
  share_per_second: number;
}

export type Measure = keyof Measures;

/** A row of gp-data-sets.csv. The ends are those of 90% intervals for the Monte Carlo error. */
export type DataSet =
  & { seed: number; cost_ratio: number }
  & Record<Measure | `${Measure}_low` | `${Measure}_high`, number>;

export const DESIGN = { dataSets: 30, batches: 5, draws: 15_000, shells: FEW_SHELLS };

/** No data set's peak lies near the last. */
const MS = range(0, 15 * 16).map((k) => 2 ** (k / 16));

/** "Around 200", on a grid whose neighbouring values are these. */
export const PEAK_RANGE = { low: PAPER_BEST_M / 2, high: PAPER_BEST_M * 2 };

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

/** Whether the prediction agrees with the paper's reports of its least ESS and of its peak. */
export function isLikePaper({ ess, peak_at_200: peak }: DataSet): boolean {
  return ess > PAPER_LEAST_ESS && peak >= PEAK_RANGE.low && peak <= PEAK_RANGE.high;
}
