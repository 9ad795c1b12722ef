// Seed 1's runs with other proposals for the parameters, each beside its prediction.
import { lawOfMean } from "../../advice/noise_law.ts";
import type { Mixing } from "../../advice/solve.ts";
import { acceptanceRates, perIteration, type Point, typical } from "../../diagnostics/summary.ts";
import { INDEPENDENCE_SCALE } from "../../models/gp/study.ts";
import { stored } from "../../store/stored.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { twoDigits } from "../common/wording.ts";
import type { Evidence } from "../gp/evidence.ts";
import { independenceMixing } from "../gp/independence.ts";

const OTHER_SCALES = [0.6, 1.35];

export interface Comparison {
  sampler: string;
  acceptance: Point;
  /** τ as the run reports it: the geometric mean over the parameters. */
  reported: number;
  predicted: Mixing;
}

function compare(sampler: string, folder: string, predict: (m: number) => Mixing): Comparison[] {
  const { rows } = stored(folder);
  const rates = acceptanceRates(rows);
  return typical(rows, perIteration).map(({ m, value }, i) => {
    return { sampler, acceptance: rates[i], reported: 1 / value, predicted: predict(m) };
  });
}

export function otherSamplers({ law, scales }: Evidence): Comparison[] {
  const walks = OTHER_SCALES.flatMap((lambda) => {
    const predict = (m: number): Mixing => {
      return scales.find((row) => row.m === m && row.lambda === lambda)!;
    };
    return compare(`Walk, λ = ${lambda}`, `gp-lambda-${lambda}`, predict);
  });
  const independent = compare("Independence", "gp-independence", (m) => {
    return independenceMixing(lawOfMean(law, m), INDEPENDENCE_SCALE);
  });
  return [...walks, ...independent];
}

export function samplersTable(comparisons: readonly Comparison[]): Table {
  return table(
    "Other samplers on the heavy data set. The acceptance rates have 90% intervals. We give none for " +
      "the reported τ, because with these weights a run underestimates its own error.",
    comparisons.map(({ sampler, acceptance, reported, predicted }) => ({
      Sampler: sampler,
      m: formatNumber(acceptance.m),
      Acceptance: formatInterval(acceptance, 2),
      Predicted: twoDigits(predicted.acceptance),
      "τ, reported": twoDigits(reported),
      "τ, predicted": twoDigits(predicted.inefficiency),
    })),
  );
}
