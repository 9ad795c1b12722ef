// The guarantee, under three exact efficiency curves.
import { guarantee } from "../../advice/guarantee.ts";
import { valuesOfM } from "../../check.ts";
import { formatGuarantee } from "../../view/results/advice.ts";
import { againstM, type Colour, type Figure, figure, layer, M_AXIS } from "../../view/figure.ts";
import { marked, rule } from "../../view/layers.ts";
import type { ExactShares } from "./exact_shares.ts";

const COLOURS: Colour[] = ["blue", "green", "red"];

/** The exact shares above their floor, with the chosen m marked on the floor. */
export function guaranteeFigure(
  { ratio, safest, models }: ExactShares,
  m: number | readonly number[],
): Figure {
  const cost = { startup: ratio, perSample: 1 };
  const chosen = valuesOfM(m).map((each) => ({ m: each, value: guarantee(cost, each) }));
  const ms = valuesOfM([...models[0].shares, ...chosen].map((point) => point.m));
  const floor = ms.map((x) => ({ x, y: NaN, low: 0, high: guarantee(cost, x) }));
  const assured = formatGuarantee(guarantee(cost, safest));
  const curves = models.map(({ name, shares }, i) =>
    layer("line", name, COLOURS[i], againstM(shares))
  );
  return figure({
    name: "guarantee",
    caption:
      `The efficiency e(m) of one chain under three kinds of noise, when r = ${ratio}. Each ` +
      "curve is relative to its own best m. No curve can enter the shaded region, whose peak is " +
      `${assured} at m = ${safest}. A diamond marks the guarantee for the chosen m.`,
    alt: "Three efficiency curves against m, above a shaded tent whose sides two of them touch.",
    height: 280,
    plots: [{
      x: M_AXIS,
      y: { label: "Efficiency, relative to the best", include: [0, 1] },
      layers: [
        layer("band", "ruled out by the guarantee", "gold", floor, { opacity: 0.3 }),
        rule(`r + 1 = ${safest}`, safest),
        ...curves,
        marked(chosen),
      ],
    }],
  });
}
