// The paper's lesson on Seeds: averaging whole estimates, against averaging for each plate.
import { valuesOfM } from "../../check.ts";
import { best, range } from "../../numeric/arrays.ts";
import { figure, layer, M_AXIS, text, type View } from "../../view/figure.ts";
import { formatPercent } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { twoDigits } from "../common/wording.ts";
import { LARGEST_M, type Method, METHODS, NAMES, predictedTime } from "./noise.ts";

export const MS = [1, 2, 3, 4, 5, 6, 8, 11, 16, 23, 32, 64, 128, 256, 512, LARGEST_M];
const COLOURS = { whole: "red", byPlate: "blue" } as const;

/** 1/{m (V + var)}, in units of the posterior variance. */
export function efficiency(method: Method, m: number): number {
  return 1 / (m * (predictedTime(method, m) + 1));
}

function gain(method: Method, m: number): number {
  return efficiency(method, m) / efficiency(method, 1);
}

function efficiencyFigure(ms: readonly number[]): View {
  const curves = METHODS.map((method) => {
    const data = MS.map((m) => ({ x: m, y: gain(method, m) }));
    return layer("line", NAMES[method], COLOURS[method], data, { dashed: method === "whole" });
  });
  const chosen = ms.flatMap((m) => METHODS.map((method) => ({ m, value: gain(method, m) })));
  return figure({
    name: "efficiency",
    caption: "The predicted efficiency on Seeds of two ways to spend m draws for each plate.",
    alt: "The curve for whole estimates never rises. The other climbs steeply, and then falls.",
    plots: [{
      x: M_AXIS,
      y: { label: "Efficiency, relative to m = 1", log: true },
      layers: [...curves, marked(chosen)],
    }],
  });
}

function readingAt(m: number): string {
  const whole = formatPercent(gain("whole", m));
  const byPlate = twoDigits(gain("byPlate", m));
  return `At m = ${m}, averaging whole estimates keeps ${whole} of the efficiency of m = 1, and ` +
    `averaging for each plate multiplies it by ${byPlate}.`;
}

export function efficiencyViews(m: number | readonly number[]): View[] {
  const ms = valuesOfM(m, LARGEST_M);
  const peak = best(range(1, 16), (each) => gain("byPlate", each));
  const most = twoDigits(gain("byPlate", peak));
  const summit = `The predicted peak is at m = ${peak}, with a factor of ${most}.`;
  return [efficiencyFigure(ms), text(...ms.map(readingAt), summit)];
}
