// The advice as a table and as a figure.
import type { AnyAdvice } from "../../advice/advise.ts";
import { interpolate } from "../../advice/efficiency.ts";
import { guarantee } from "../../advice/guarantee.ts";
import { InputError, valuesOfM } from "../../check.ts";
import {
  againstM,
  type Figure,
  figure,
  type Layer,
  layer,
  level,
  M_AXIS,
  type Table,
  table,
} from "../figure.ts";
import { formatInterval, formatNumber } from "../format.ts";
import { marked } from "../layers.ts";

export { adviceParts, adviceText, formatGuarantee, otherAssumptions } from "./advice_text.ts";

/** About a dozen points of the curve, the advised m among them. */
export function adviceTable({ m, curve, outlook }: AnyAdvice): Table {
  const stride = Math.ceil(curve.length / 12);
  const rows = outlook.map((each, i) => ({
    m: String(each.m),
    "relative efficiency": formatInterval(curve[i], 2),
    acceptance: formatNumber(each.acceptance, 2),
    "autocorrelation time": formatInterval(each.iterations, 2),
    "time per effective sample": formatInterval(each.time, 2),
  }));
  return table(
    "Predictions for each m, with 90% intervals. The autocorrelation time is in iterations:",
    rows.filter((_, i) => i % stride === 0 || outlook[i].m === m),
  );
}

function choices(advice: AnyAdvice): Layer[] {
  const { m, varianceRule } = advice;
  const layers = [];
  if (varianceRule) {
    const place = [{ x: varianceRule.m, y: varianceRule.efficiency }];
    const label = `variance-1 rule, m = ${varianceRule.m}`;
    layers.push(layer("points", label, "red", place, { symbol: "square" }));
  }
  if ("guaranteeRule" in advice) {
    const { guaranteeRule } = advice;
    const place = [{ x: guaranteeRule.m, y: guaranteeRule.efficiency }];
    const label = `safest, m = ${guaranteeRule.m}`;
    layers.push(layer("points", label, "gold", place, { symbol: "triangle" }));
  }
  layers.push(layer("points", `advised, m = ${m}`, "green", [{ x: m, y: 1 }], { symbol: "star" }));
  return layers;
}

/** The predicted curve. Any values of `chosen` that lie on it are marked. */
export function adviceFigure(advice: AnyAdvice, chosen?: number | readonly number[]): Figure {
  if (!advice?.curve) {
    throw new InputError("adviceFigure needs a curve; pass what advise or adviseStudy returns.");
  }
  const { m, curve, cost } = advice;
  const isAverage = "gain" in advice;
  const layers = [level("90% of the best", 0.9)];
  if (isAverage) {
    const floor = curve.map(({ m }) => ({ x: m, y: guarantee(cost, m, cost.cores) }));
    layers.push(layer("line", "guaranteed, in V + var", "gold", floor, { dashed: true }));
  }
  layers.push(
    layer("band", "90% interval", "blue", againstM(curve), { unlisted: true }),
    layer("line", "predicted", "blue", againstM(curve)),
    ...choices(advice),
  );
  const onCurve = (chosen ? valuesOfM(chosen) : []).filter((each) =>
    curve[0].m <= each && each <= curve.at(-1)!.m
  );
  if (onCurve.length) {
    layers.push(
      marked(onCurve.map((each) => ({ m: each, value: interpolate(curve, each).value }))),
    );
  }
  const doubt = isAverage
    ? "the tail that the pilot has not seen"
    : "error in the noise's variance";
  return figure({
    name: "advice",
    caption:
      `Predicted ESS per unit of time, relative to that of the best m. The band is a 90% interval, which allows for ${doubt}.`,
    alt: `Predicted efficiency against m, highest at m = ${m}.`,
    plots: [{
      x: isAverage ? M_AXIS : { ...M_AXIS, label: "Particles, m" },
      y: { label: "Efficiency, relative to the best", include: [0, 1] },
      layers,
    }],
  });
}
