// The prediction for every simulated data set, in one figure.
import { type Datum, type Figure, figure, layer, level, type Note } from "../../view/figure.ts";
import { formatPercent } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { PAPER_BEST_M, PAPER_LEAST_ESS } from "../common/paper.ts";
import { readOrigin } from "../common/predicted.ts";
import { inWords, rangeOf, span, twoDigits } from "../common/wording.ts";
import { type DataSet, isLikePaper, type Measure, PEAK_RANGE } from "./data_sets.ts";
import { originSentence } from "./stored.ts";

/** "120 to 400" */
export function spanOf(sets: readonly DataSet[], measure: Measure): string {
  return span(rangeOf(sets.map((set) => set[measure])));
}

function pointsOf(sets: readonly DataSet[], measure: Measure): Datum[] {
  return sets.map((set) => ({
    x: set.second_moment,
    y: set[measure],
    low: set[`${measure}_low`],
    high: set[`${measure}_high`],
  }));
}

function captionOf(sets: readonly DataSet[]): string {
  const seeds = inWords(sets.filter(isLikePaper).map(({ seed }) => seed));
  const atOne = formatPercent(Math.max(...sets.map((set) => set.share_per_second)));
  const peaks = spanOf(sets, "peak");
  return `The prediction for ${sets.length} simulated data sets. Noisier weights give a slower ` +
    `chain at m = 1 (first plot), and a larger best m (second plot). At our costs the best m ranges from ` +
    `${peaks}, and m = 1 never reaches more than ${atOne} of the best ESS per second. Seeds ` +
    `${seeds} resemble the paper: they have an ESS above ${PAPER_LEAST_ESS} (dashed line) ` +
    "and, at the authors' start-up cost (red squares), a best m within the grey band.";
}

export function dataSetsFigure(sets: readonly DataSet[]): Figure {
  const chosen = sets.find(isLikePaper)!;
  const ring = (measure: Measure) => {
    const at = [{ x: chosen.second_moment, y: chosen[measure] }];
    return layer("reader", `seed ${chosen.seed}, our data`, "ink", at);
  };
  const x = { label: "E W², the weights' second moment", log: true };
  const ends = Object.values(rangeOf(sets.map((set) => set.second_moment)));
  const wanted = ends.map((end) => ({ x: end, y: NaN, ...PEAK_RANGE }));
  const ratio = twoDigits(chosen.cost_ratio);
  return figure({
    name: "data-sets",
    caption: captionOf(sets),
    alt: "Two plots against the second moment of the weights. Heavier weights give a smaller " +
      "ESS at m = 1, and a larger best m.",
    height: 260,
    plots: [{
      x,
      y: { label: "n/τ at m = 1, for n = 2 million", log: true },
      layers: [
        level(`an ESS of ${PAPER_LEAST_ESS}`, PAPER_LEAST_ESS),
        layer("points", "a data set", "green", pointsOf(sets, "ess"), { unlisted: true }),
        ring("ess"),
      ],
    }, {
      x,
      y: { label: "The best m per second", log: true },
      layers: [
        layer("band", "m from " + span(PEAK_RANGE), "grey", wanted),
        layer("points", `our c₀/c₁ = ${ratio}`, "blue", pointsOf(sets, "peak")),
        layer("points", `the authors' ${PAPER_BEST_M}`, "red", pointsOf(sets, "peak_at_200"), {
          symbol: "square",
        }),
        ring("peak_at_200"),
      ],
    }],
  });
}

export function dataSetsNote(): Note {
  const design = readOrigin<{ batches: number; draws: number }>("data-sets.json");
  const draws = twoDigits(design.draws);
  return note(
    "How the data sets were compared",
    "For each data set we found the distribution of the weights at the true parameters, from " +
      `${design.batches} batches of ${draws} draws. The 90% intervals come from the scatter of the ` +
      "batches, and most are too short to see. The prediction beside the paper's Figure 1 uses more " +
      "draws, made at the posterior mean, so its numbers for seed 6 differ a little from these.",
    originSentence("data-sets", "gp-data-sets.csv"),
  );
}
