// The advice in words, as a table and as a figure.
import type { Advice } from "../../advice/advise.ts";
import { interpolate } from "../../advice/efficiency.ts";
import { guarantee, type GuaranteedAdvice } from "../../advice/guarantee.ts";
import { InputError, valuesOfM } from "../../check.ts";
import { type Interval, scaled } from "../../diagnostics/summary.ts";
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
  type Text,
  text,
} from "../figure.ts";
import { formatInterval, formatNumber, formatPercent } from "../format.ts";
import { marked } from "../layers.ts";

const TIME_UNITS = [["s", 1], ["ms", 1e-3], ["µs", 1e-6]] as const;

/** A guarantee is rounded down, so that it stays true. */
export function formatGuarantee(share: number): string {
  return formatPercent(share < 0.1 ? share : Math.floor(100 * share + 1e-9) / 100);
}

function recommendation({ m, range, cost }: Advice): string {
  const [advised, least, most] = [m, ...range].map((value) => formatNumber(value));
  const multiples = cost.cores > 1 ? `, among multiples of the ${cost.cores} cores` : "";
  if (least === most) return `Use m = ${advised}. No other m is surely within 10% of the best.`;
  return `Use m = ${advised}. Any m from ${least} to ${most} is predicted to be within 10% of the best${multiples}.`;
}

function formatTime(time: Interval, unit: Advice["unit"]): string {
  if (!unit) return formatInterval(time, 2) + " units of cost";
  const [name, size] = TIME_UNITS.find(([, size]) => time.value >= size) ?? TIME_UNITS.at(-1)!;
  return formatInterval(scaled(time, 1 / size), 2) + " " + name;
}

/** Advice that was saved as JSON without an outlook has no absolute figures to give. */
function purchase({ m, gain, outlook, unit }: Advice): string {
  const sentences = [];
  const own = outlook?.find((each) => each.m === m);
  if (own) {
    const iterations = formatInterval(own.iterations, 2);
    const time = formatTime(own.time, unit);
    sentences.push(`At that m, an effective sample takes ${iterations} iterations, or ${time}.`);
  }
  const factor = formatInterval(gain, 2);
  if (m === 1) sentences.push("Averaging gains nothing.");
  else sentences.push(`That is ${factor} times as efficient as m = 1.`);
  return [...sentences, "Brackets give 90% intervals."].join(" ");
}

function otherChoices({ m, cost, guaranteeRule, varianceRule }: Advice): string {
  const assured = formatGuarantee(guarantee(cost, m, cost.cores));
  const sentences = [`For any model, the theorem guarantees this m ${assured} of the best.`];
  if (guaranteeRule && guaranteeRule.m !== m) {
    const safest = formatNumber(guaranteeRule.m);
    const share = formatPercent(guaranteeRule.efficiency);
    sentences.push(`The safest choice, m = ${safest}, is predicted to reach ${share}.`);
  }
  if (varianceRule) {
    const ruleM = formatNumber(varianceRule.m);
    const share = formatPercent(varianceRule.efficiency);
    sentences.push(`The variance-1 rule would take m = ${ruleM}, and reach ${share}.`);
  } else sentences.push("The variance-1 rule would not be met by any m searched.");
  return sentences.join(" ");
}

function evidence({ pilot, cost }: Advice): string {
  const size = formatNumber(pilot.size);
  const places = pilot.points > 1 ? ` at ${pilot.points} points` : "";
  const effective = formatNumber(Math.round(pilot.effectiveSize));
  const shape = pilot.paretoShape?.toFixed(2).replace("-", "−");
  const tail = shape ? `Pareto shape ${shape}` : "too few distinct values for a Pareto shape";
  const ratio = formatNumber(cost.startup / cost.perSample);
  return `Pilot: ${size} estimates${places}, effective size ${effective}, ${tail}. Cost ratio c₀/c₁: ${ratio}.`;
}

function withoutPilot({ m, guarantee, cost }: GuaranteedAdvice): string {
  const advised = formatNumber(m);
  const shared = cost.cores > 1 ? `, shared between the ${cost.cores} cores` : "";
  const assured = formatGuarantee(guarantee);
  if (guarantee >= 1) return `Use m = ${advised}${shared}. No other m does better, for any model.`;
  return `Use m = ${advised}${shared}. For any model, that reaches at least ${assured} of the best efficiency. A pilot may find a better m.`;
}

/** The result of advise, adviseStudy or guaranteedM, in words. */
export function adviceText(advice: Advice | GuaranteedAdvice): Text {
  const warnings = advice.warnings.map((warning) => `Warning: ${warning}`);
  if (!("curve" in advice)) return text(withoutPilot(advice), ...warnings);
  return text(
    recommendation(advice),
    ...warnings,
    purchase(advice),
    otherChoices(advice),
    evidence(advice),
  );
}

/** About a dozen points of the curve, the advised m among them. */
export function adviceTable({ m, curve, outlook }: Advice): Table {
  const stride = Math.ceil(curve.length / 12);
  const rows = outlook.map((each, i) => ({
    m: String(each.m),
    "share of the best": formatInterval(curve[i], 2),
    acceptance: formatNumber(each.acceptance, 2),
    iterations: formatInterval(each.iterations, 2),
    time: formatInterval(each.time, 2),
  }));
  return table(
    "Predicted efficiency, and the iterations and time for each effective sample (90% intervals):",
    rows.filter((_, i) => i % stride === 0 || outlook[i].m === m),
  );
}

function choices({ m, guaranteeRule, varianceRule }: Advice): Layer[] {
  const layers = [];
  if (varianceRule) {
    const place = [{ x: varianceRule.m, y: varianceRule.efficiency }];
    const label = `variance-1 rule, m = ${varianceRule.m}`;
    layers.push(layer("points", label, "red", place, { symbol: "square" }));
  }
  if (guaranteeRule) {
    const place = [{ x: guaranteeRule.m, y: guaranteeRule.efficiency }];
    const label = `safest, m = ${guaranteeRule.m}`;
    layers.push(layer("points", label, "gold", place, { symbol: "triangle" }));
  }
  layers.push(layer("points", `advised, m = ${m}`, "green", [{ x: m, y: 1 }], { symbol: "star" }));
  return layers;
}

/** The predicted curve. Any values of `chosen` that lie on it are marked. */
export function adviceFigure(advice: Advice, chosen?: number | readonly number[]): Figure {
  if (!advice?.curve) {
    throw new InputError("adviceFigure needs a curve; pass what advise or adviseStudy returns.");
  }
  const { m, curve, cost } = advice;
  const floor = curve.map(({ m }) => ({ x: m, y: guarantee(cost, m, cost.cores) }));
  const layers = [
    level("90% of the best", 0.9),
    layer("line", "guaranteed for any model", "gold", floor, { dashed: true }),
    layer("band", "90% interval", "blue", againstM(curve), { unlisted: true }),
    layer("line", "predicted", "blue", againstM(curve)),
    ...choices(advice),
  ];
  const onCurve = chosen ? valuesOfM(chosen).filter((each) => each <= curve.at(-1)!.m) : [];
  if (onCurve.length) {
    layers.push(
      marked(onCurve.map((each) => ({ m: each, value: interpolate(curve, each).value }))),
    );
  }
  return figure({
    name: "advice",
    caption:
      "Predicted efficiency as a share of the best. The band is a 90% interval, which allows for the tail that the pilot has not seen.",
    alt: `Predicted efficiency against m, highest at m = ${m}.`,
    plots: [{
      x: M_AXIS,
      y: { label: "Efficiency, relative to the best", include: [0, 1] },
      layers,
    }],
  });
}
