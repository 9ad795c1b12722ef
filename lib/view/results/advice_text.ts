// The advice in words.
import type { Advice, AnyAdvice } from "../../advice/advise.ts";
import {
  CONDITIONS,
  guarantee,
  type GuaranteedAdvice,
  NEEDS_PARTICLES,
  onCores,
} from "../../advice/guarantee.ts";
import { ONLY_PREDICTED, type ParticleAdvice } from "../../advice/particles/advice.ts";
import { type Interval, scaled } from "../../diagnostics/summary.ts";
import { type Text, text } from "../figure.ts";
import { formatInterval, formatNumber, formatPercent } from "../format.ts";

const TIME_UNITS = [["s", 1], ["ms", 1e-3], ["µs", 1e-6]] as const;

/** A guarantee is rounded down, so that it stays true. */
export function formatGuarantee(share: number): string {
  return formatPercent(share < 0.1 ? share : Math.floor(100 * share + 1e-9) / 100);
}

function headline(advice: AnyAdvice): string {
  const advised = formatNumber(advice.m);
  if ("gain" in advice) return `Use m = ${advised}.`;
  const use = advice.pilot.remakeAt === null ? "Use" : "Until the pilot is made again, use";
  const noun = advice.m === 1 ? "particle" : "particles";
  return `${use} m = ${advised} ${noun}.`;
}

function recommendation(advice: AnyAdvice): string {
  const { range, cost } = advice;
  const use = headline(advice);
  const [least, most] = range.map((value) => formatNumber(value));
  const multiples = cost.cores > 1 ? `, among multiples of the ${cost.cores} cores` : "";
  if (least === most) return `${use} No other m is clearly within 10% of the best.`;
  return `${use} Any m from ${least} to ${most} is predicted to be within 10% of the best${multiples}.`;
}

function formatTime(time: Interval, unit: Advice["unit"]): string {
  if (!unit) return formatInterval(time, 2) + " units of cost";
  const [name, size] = TIME_UNITS.find(([, size]) => time.value >= size) ?? TIME_UNITS.at(-1)!;
  return formatInterval(scaled(time, 1 / size), 2) + " " + name;
}

function gainOf({ m, gain, pilot }: Advice): string {
  const factor = formatInterval(gain, 2);
  if (m > 1) return `That is ${factor} times as efficient as m = 1.`;
  if (pilot.effectiveSize < pilot.size) return "Averaging gains nothing.";
  return "If the estimator is really free of noise, averaging gains nothing.";
}

/** Advice that was saved as JSON without an outlook has no absolute figures to give. */
function purchase(advice: AnyAdvice): string {
  const sentences = [];
  const own = advice.outlook?.find(({ m }) => m === advice.m);
  if (own) {
    const iterations = formatInterval(own.iterations, 2);
    const time = formatTime(own.time, advice.unit);
    sentences.push(`At that m, an effective sample takes ${iterations} iterations, or ${time}.`);
  }
  if ("gain" in advice) sentences.push(gainOf(advice));
  return [...sentences, "Brackets give 90% intervals."].join(" ");
}

function onVarianceRule({ varianceRule }: AnyAdvice): string {
  if (!varianceRule) return "The variance-1 rule would not be met by any m searched.";
  const ruleM = formatNumber(varianceRule.m);
  const share = formatPercent(varianceRule.efficiency);
  return `The variance-1 rule would take m = ${ruleM}, and reach ${share}.`;
}

function otherChoices(advice: Advice): string {
  const { m, cost, guaranteeRule } = advice;
  const assured = formatGuarantee(guarantee(cost, m, cost.cores));
  const sentences = [`The theorem guarantees this m ${assured} of the best, ${CONDITIONS}.`];
  if (guaranteeRule && guaranteeRule.m !== m) {
    const safest = formatNumber(guaranteeRule.m);
    const share = formatPercent(guaranteeRule.efficiency);
    sentences.push(`The safest choice, m = ${safest}, is predicted to reach ${share}.`);
  }
  return [...sentences, onVarianceRule(advice)].join(" ");
}

function particleEvidence({ pilot, cost }: ParticleAdvice): string {
  const [size, particles] = [pilot.size, pilot.particles].map((count) => formatNumber(count));
  const places = pilot.points > 1 ? ` at ${pilot.points} points` : "";
  const plain = formatNumber(pilot.logVariance, 2);
  const share = formatPercent(pilot.zeros);
  const zeros = pilot.zeros > 0 ? `, leaving out the ${share} that are zero` : "";
  const matched = formatNumber(pilot.matchedVariance, 2);
  const ratio = formatNumber(cost.startup / cost.perSample);
  return `Pilot: ${size} estimates${places}, with m = ${particles}. var log W is ${plain}${zeros}; the noise rejects as many proposals as a normal log W of variance ${matched} would. Cost ratio c₀/c₁: ${ratio}.`;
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
  if (guarantee >= 1) return `Use m = ${advised}${shared}. No other m does better, ${CONDITIONS}.`;
  return `Use m = ${advised}${shared}. That reaches at least ${assured} of the best efficiency, ${CONDITIONS}. A pilot may find a better m.`;
}

/** The result of advise, adviseStudy or guaranteedM, in words. */
export function adviceText(advice: AnyAdvice | GuaranteedAdvice): Text {
  const cautions = [
    ...advice.warnings.map((warning) => `Warning: ${warning}`),
    ...onCores(advice.cost.cores),
  ];
  if (!("curve" in advice)) return text(withoutPilot(advice), ...cautions, NEEDS_PARTICLES);
  const opening = [recommendation(advice), ...cautions, purchase(advice)];
  if ("gain" in advice) {
    return text(...opening, otherChoices(advice), evidence(advice), NEEDS_PARTICLES);
  }
  return text(...opening, onVarianceRule(advice), particleEvidence(advice), ONLY_PREDICTED);
}

/** The assumptions that the advice's text does not already state. */
export function otherAssumptions(advice: AnyAdvice | GuaranteedAdvice): string[] {
  const stated = [NEEDS_PARTICLES, ONLY_PREDICTED, ...onCores(advice.cost.cores)];
  return advice.assumptions.filter((assumption) => !stated.includes(assumption));
}
