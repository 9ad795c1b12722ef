// What each fit shows: its posterior beside the reference, and its latent states.
import { marginals } from "../../diagnostics/posterior.ts";
import { runsOf, type SummaryRow } from "../../diagnostics/summary.ts";
import { IN_BED } from "../../models/real/data.ts";
import type { Reference } from "../../models/real/references.ts";
import { range } from "../../numeric/arrays.ts";
import { type Figure, type Table, table } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { latentFigure } from "../../view/results/latent.ts";

function threePlaces(value: number): string {
  return value.toFixed(3).replace("-", "−");
}

export function besideReference(rows: readonly SummaryRow[], reference: Reference): Table {
  const known = marginals(rows).filter(({ quantity }) => quantity in reference.moments);
  const lines = known.map(({ quantity, mean, mcse, sd }) => ({
    quantity,
    mean: threePlaces(mean) + " ± " + threePlaces(mcse),
    "reference mean": threePlaces(reference.moments[quantity].mean),
    sd: threePlaces(sd),
    "reference sd": threePlaces(reference.moments[quantity].sd),
  }));
  const chains = runsOf(rows).length;
  const length = formatNumber(rows[0].iterations);
  return table(
    `The posterior from ${chains} chains of ${length} iterations, with each mean's Monte Carlo ` +
      `standard error. The reference ${reference.method}.`,
    lines,
  );
}

export function epidemicFigure(rows: readonly SummaryRow[]): Figure {
  const figure = latentFigure(rows, {
    name: "inBed",
    data: IN_BED,
    times: range(1, IN_BED.length),
    xLabel: "Day",
    yLabel: "Boys in bed",
  });
  const caption = "The expected number of boys in bed, ρI, and the counts. " + figure.caption;
  return { ...figure, name: "epidemic", caption };
}
