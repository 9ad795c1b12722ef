// The Gaussian-process study's data.
import type { Observation } from "../../models/gp/survey.ts";
import { type Colour, type Figure, figure, layer } from "../../view/figure.ts";

const COUNTS: [from: number, to: number, colour: Colour, opacity: number][] = [
  [0, 3, "red", 0.9],
  [4, 5, "red", 0.35],
  [6, 7, "blue", 0.2],
  [8, 9, "blue", 0.55],
  [10, 10, "blue", 1],
];

export function surveyFigure(survey: readonly Observation[]): Figure {
  const step = 1 / (Math.sqrt(survey.length) - 1);
  const layers = COUNTS.map(([from, to, colour, opacity]) => {
    const label = from < to ? `${from} to ${to}` : `${to}`;
    const sites = survey.filter(({ successes }) => successes >= from && successes <= to);
    const data = sites.map(({ x, y }) => ({ x, y }));
    return layer("tiles", label, colour, data, { opacity, tile: [step, step] });
  });
  return figure({
    name: "data",
    caption:
      `Our data: the number of successes in 10 trials at each of the ${survey.length} sites. ` +
      "Neighbouring sites tend to be alike.",
    alt: "A 12 by 12 grid of sites, coloured by the number of successes.",
    height: 320,
    width: 320,
    plots: [{ x: { label: "First coordinate" }, y: { label: "Second coordinate" }, layers }],
  });
}
