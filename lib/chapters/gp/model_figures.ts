// The Gaussian-process chapter: its data, weights and posterior.
import { paretoShape } from "../../diagnostics/pareto.ts";
import { around, groupBy, type Interval, type SummaryRow } from "../../diagnostics/summary.ts";
import { meanDiscrepancies, type PosteriorMoment, rootMeanSquare } from "./experiments.ts";
import { PARAMETERS } from "../../models/gp/definition.ts";
import type { Pilot } from "../../models/gp/pilot.ts";
import { TRUE_THETA } from "../../models/gp/simulate.ts";
import type { Observation } from "../../models/gp/survey.ts";
import { logMeanExp, range } from "../../numeric/arrays.ts";
import {
  type Colour,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { quantityLabel } from "../../view/sweep.ts";

const COUNTS: [from: number, to: number, colour: Colour, opacity: number][] = [
  [0, 3, "red", 0.9],
  [4, 5, "red", 0.35],
  [6, 7, "blue", 0.2],
  [8, 9, "blue", 0.55],
  [10, 10, "blue", 1],
];

function extremeSites(survey: readonly Observation[]): number {
  return survey.filter(({ trials, successes }) => successes === 0 || successes === trials).length;
}

export function surveyFigure(survey: readonly Observation[]): Figure {
  const extreme = extremeSites(survey),
    step = 1 / (Math.sqrt(survey.length) - 1);
  return figure({
    name: "data",
    caption:
      `Successes in 10 trials at each of the ${survey.length} sites. At ${extreme} of them every trial came out alike, and there the logit proposal fits worst.`,
    alt: "A 12 by 12 grid of sites, coloured by the number of successes.",
    height: 400,
    width: 400,
    plots: [{
      x: { label: "First coordinate" },
      y: { label: "Second coordinate" },
      layers: COUNTS.map(([from, to, colour, opacity]) =>
        layer(
          "tiles",
          from < to ? `${from} to ${to}` : `${to}`,
          colour,
          survey.filter(({ successes }) => successes >= from && successes <= to).map((
            { x, y },
          ) => ({ x, y })),
          { opacity, tile: [step, step] },
        )
      ),
    }],
  });
}

/** The mode proposal's mean is far the more precise, so both sets of weights are divided by it. */
export function tailFigure(logs: { logit: Float64Array; mode: Float64Array }): Figure {
  const level = logMeanExp(logs.mode);
  const layers = (["logit", "mode"] as const).map((name) => {
    const weights = logs[name].map((log) => Math.exp(log - level)).sort().reverse();
    const ranks = new Set(
      range(0, 100).map((k) => Math.round((0.3 * weights.length) ** (k / 100))),
    );
    const label = `${name} proposal: Pareto shape ${formatNumber(paretoShape(weights) ?? NaN, 2)}`;
    return layer(
      "line",
      label,
      name === "logit" ? "blue" : "red",
      [...ranks].map((rank) => ({ x: weights[rank - 1], y: rank / weights.length })),
      { dashed: name === "mode" },
    );
  });
  return figure({
    name: "weights",
    caption: `The upper tail of ${
      formatNumber(logs.logit.length)
    } weights at the pilot's mean. A shape above ½ means that, as far out as the sample reaches, the tail is that of a law with infinite variance.`,
    alt:
      "Survival curves on log scales. The logit proposal's weights reach thousands of times their mean; the mode proposal's stay near it.",
    plots: [{
      x: { label: "w, a weight over its mean", log: true },
      y: { label: "Fraction of weights above w", log: true },
      layers,
    }],
  });
}

export function pilotTable(pilot: Pilot, reference: readonly PosteriorMoment[]): Table {
  const fixed = (value: number): string => value.toFixed(2).replace("-", "−");
  return table(
    `The pilot (${formatNumber(pilot.iterations)} iterations, accepting ${
      formatNumber(pilot.acceptance, 2)
    }) beside importance sampling over θ, whose standard errors follow ±.`,
    PARAMETERS.map((name, k) => ({
      Parameter: quantityLabel(name),
      True: fixed(TRUE_THETA[k]),
      "Pilot mean": fixed(pilot.mean[k]),
      "Pilot sd": fixed(Math.sqrt(pilot.covariance[k][k])),
      "Mean, no chain": `${fixed(reference[k].mean)} ± ${reference[k].standardError.toFixed(3)}`,
      "Sd, no chain": fixed(reference[k].sd),
    })),
  );
}

export function meansFigure(
  rows: readonly SummaryRow[],
  reference: readonly PosteriorMoment[],
): Figure {
  const ends = [rows[0].m / 1.2, rows.at(-1)!.m];
  return figure({
    name: "means",
    caption:
      "Each run's posterior means with 90% intervals; replicates are set side by side. The band is the 90% interval from importance sampling, with no chain.",
    alt: "Six plots of posterior means against m. The intervals narrow as m grows.",
    columns: 3,
    height: 210,
    plots: groupBy(rows, (row) => row.quantity).map((runs, k) => ({
      x: M_AXIS,
      y: { label: quantityLabel(runs[0].quantity) },
      layers: [
        layer(
          "band",
          "no chain",
          "gold",
          ends.map((x) => ({
            x,
            y: reference[k].mean,
            ...around(reference[k].mean, reference[k].standardError),
          })),
          { opacity: 0.4 },
        ),
        layer(
          "points",
          "a run",
          "blue",
          runs.map(({ m, replicate, mean, mcse }) => ({
            x: m * 1.07 ** (replicate - 1),
            y: mean,
            ...around(mean, mcse),
          })),
        ),
      ],
    })),
  });
}

export function agreementTable(rows: readonly SummaryRow[]): Table {
  const all = meanDiscrepancies(rows);
  return table(
    "Each mean's distance z from the other runs' weighted mean, in its own standard errors. Honest errors give a root mean square near 1.",
    [[1, 5], [10, 40], [100, 400], [1000, 4000]].map(([from, to]) => {
      const zs = all.filter(({ row }) => row.m >= from && row.m <= to).map(({ z }) => Math.abs(z));
      return {
        m: `${from} to ${to}`,
        Means: String(zs.length),
        "Root mean square of z": formatNumber(rootMeanSquare(zs), 2),
        "Largest |z|": formatNumber(Math.max(...zs), 2),
        "Beyond 3": String(zs.filter((z) => z > 3).length),
      };
    }),
  );
}

export function otherDataTable(
  sets: { seed: number; survey: Observation[]; shortfall: Interval }[],
): Table {
  return table(
    "Data from the first few seeds. The shortfall is −E log W for one logit weight at the true θ, with a 90% interval.",
    sets.map(({ seed, survey, shortfall }) => ({
      Seed: seed === 1 ? "1, ours" : String(seed),
      "Sites with 0 or 10": String(extremeSites(survey)),
      Shortfall: formatInterval(shortfall),
    })),
  );
}
