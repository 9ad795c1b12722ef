// The Gaussian-process study's data and posterior.
import { around, groupBy, type SummaryRow } from "../../diagnostics/summary.ts";
import { PARAMETERS } from "../../models/gp/definition.ts";
import type { Pilot } from "../../models/gp/pilot.ts";
import { TRUE_THETA } from "../../models/gp/simulate.ts";
import type { Observation } from "../../models/gp/survey.ts";
import { dot } from "../../numeric/arrays.ts";
import {
  type Colour,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { quantityLabel } from "../../view/results/sweep.ts";
import { span } from "../common/wording.ts";
import type { Difficulty, Discrepancy, PosteriorMoment } from "./experiments.ts";

const COUNTS: [from: number, to: number, colour: Colour, opacity: number][] = [
  [0, 3, "red", 0.9],
  [4, 5, "red", 0.35],
  [6, 7, "blue", 0.2],
  [8, 9, "blue", 0.55],
  [10, 10, "blue", 1],
];

const RANGES_OF_M = [[1, 5], [10, 40], [100, 400], [1000, 4000]];

function extremeSites(survey: readonly Observation[]): number {
  return survey.filter(({ trials, successes }) => successes === 0 || successes === trials).length;
}

export function surveyFigure(survey: readonly Observation[]): Figure {
  const extreme = extremeSites(survey);
  const step = 1 / (Math.sqrt(survey.length) - 1);
  const layers = COUNTS.map(([from, to, colour, opacity]) => {
    const label = from < to ? `${from} to ${to}` : `${to}`;
    const sites = survey.filter(({ successes }) => successes >= from && successes <= to);
    const data = sites.map(({ x, y }) => ({ x, y }));
    return layer("tiles", label, colour, data, { opacity, tile: [step, step] });
  });
  return figure({
    name: "data",
    caption: `Successes in 10 trials at each of the ${survey.length} sites. At ${extreme} of ` +
      "them every trial came out alike, and there the logit proposal fits worst.",
    alt: "A 12 by 12 grid of sites, coloured by the number of successes.",
    height: 400,
    width: 400,
    plots: [{ x: { label: "First coordinate" }, y: { label: "Second coordinate" }, layers }],
  });
}

function fixed(value: number, decimals: number = 2): string {
  return value.toFixed(decimals).replace("-", "−");
}

export function pilotTable(pilot: Pilot, reference: readonly PosteriorMoment[]): Table {
  const length = formatNumber(pilot.iterations);
  return table(
    `The pilot of ${length} iterations, which gives the walk its start and its shape, ` +
      "beside importance sampling over the parameters. Standard errors follow ±.",
    PARAMETERS.map((name, k) => ({
      Parameter: quantityLabel(name),
      True: fixed(TRUE_THETA[k]),
      "Pilot mean": fixed(pilot.mean[k]),
      "Pilot sd": fixed(Math.sqrt(pilot.covariance[k][k])),
      "Mean, no chain": fixed(reference[k].mean) + " ± " + fixed(reference[k].standardError, 3),
      "Sd, no chain": fixed(reference[k].sd),
    })),
  );
}

function meansPlot(runs: readonly SummaryRow[], { mean, standardError }: PosteriorMoment): Plot {
  const { low, high } = around(mean, standardError);
  const band = [runs[0].m / 1.2, runs.at(-1)!.m].map((x) => ({ x, y: mean, low, high }));
  const points = runs.map((run) => {
    const { value, low, high } = around(run.mean, run.mcse);
    return { x: run.m * 1.07 ** (run.replicate - 1), y: value, low, high };
  });
  return {
    x: M_AXIS,
    y: { label: quantityLabel(runs[0].quantity) },
    layers: [
      layer("band", "no chain", "gold", band, { opacity: 0.4 }),
      layer("points", "a run", "blue", points),
    ],
  };
}

export function meansFigure(
  rows: readonly SummaryRow[],
  reference: readonly PosteriorMoment[],
): Figure {
  return figure({
    name: "means",
    caption: "Each run's posterior means with 90% intervals; replicates are set side by side. " +
      "The band is the 90% interval from importance sampling, with no chain.",
    alt: "Six plots of posterior means against m. The intervals narrow as m grows.",
    columns: 3,
    height: 210,
    plots: groupBy(rows, (row) => row.quantity).map((runs, k) => meansPlot(runs, reference[k])),
  });
}

export function agreementTable(all: readonly Discrepancy[]): Table {
  return table(
    "Each mean's distance z from the other runs' weighted mean, in its own standard errors. " +
      "Honest errors give a root mean square near 1.",
    RANGES_OF_M.map(([from, to]) => {
      const zs = all.filter(({ m }) => m >= from && m <= to).map(({ z }) => Math.abs(z));
      return {
        m: span({ low: from, high: to }),
        Means: String(zs.length),
        "Root mean square of z": formatNumber(Math.sqrt(dot(zs, zs) / zs.length), 2),
        "Largest |z|": formatNumber(Math.max(...zs), 2),
        "Beyond 3": String(zs.filter((z) => z > 3).length),
      };
    }),
  );
}

export function otherDataTable(sets: readonly Difficulty[]): Table {
  return table(
    "Data from several seeds; ours are from seed 1. The shortfall is −E log W for one logit weight at the true " +
      "parameters, with a 90% interval. The larger it is, the heavier the weights.",
    sets.map(({ seed, survey, shortfall }) => ({
      Seed: String(seed),
      "Sites with 0 or 10": String(extremeSites(survey)),
      Shortfall: formatInterval(shortfall),
    })),
  );
}
