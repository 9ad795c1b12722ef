// The advice in words.
import type { Advice, AnyAdvice } from "../../advice/advise.ts";
import {
  CONDITIONS,
  guarantee,
  type GuaranteedAdvice,
  guaranteeInEss,
  NEEDS_PARTICLES,
  onCores,
} from "../../advice/guarantee.ts";
import { filtersOnCores, ONLY_PREDICTED } from "../../advice/particles/advice.ts";
import { type Interval, scaled } from "../../diagnostics/summary.ts";
import { type Text, text } from "../figure.ts";
import { formatInterval, formatNumber, formatPercent } from "../format.ts";
import { particleEvidence, sizesTried } from "./advice_particles.ts";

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

function isNoiseFree(advice: AnyAdvice): boolean {
  if ("gain" in advice) return advice.m === 1 && advice.pilot.effectiveSize >= advice.pilot.size;
  return advice.m === 1 && advice.pilot.matchedVariance === 0;
}

function recommendation(advice: AnyAdvice): string {
  const { range, cost } = advice;
  const use = headline(advice);
  const [least, most] = range.map((value) => formatNumber(value));
  const multiples = cost.cores > 1 ? `, among multiples of the ${cost.cores} cores` : "";
  if (isNoiseFree(advice)) return `${use} The pilot shows no noise, so a larger m only costs time.`;
  if (least === most) return `${use} No other m is clearly within 10% of the best efficiency.`;
  return `${use} Any m from ${least} to ${most} is predicted to be within 10% of the best efficiency${multiples}.`;
}

function formatTime(time: Interval, unit: Advice["unit"]): string {
  if (!unit) return formatInterval(time, 2) + " units of cost";
  const [name, size] = TIME_UNITS.find(([, size]) => time.value >= size) ?? TIME_UNITS.at(-1)!;
  return formatInterval(scaled(time, 1 / size), 2) + " " + name;
}

function gainOf({ m, gain }: Advice): string {
  const factor = formatInterval(gain, 2);
  if (m > 1) return `That is ${factor} times as efficient as m = 1.`;
  return "Averaging is predicted to gain nothing.";
}

/** Advice that was saved as JSON without an outlook has no absolute figures to give. */
function purchase(advice: AnyAdvice): string {
  const sentences = [];
  const own = advice.outlook?.find(({ m }) => m === advice.m);
  if (own) {
    const iterations = formatInterval(own.iterations, 2);
    const time = formatTime(own.time, advice.unit);
    sentences.push(
      `At that m the predicted autocorrelation time is ${iterations} iterations, so an effective sample takes ${time}.`,
    );
  }
  if ("gain" in advice) sentences.push(gainOf(advice));
  return [...sentences, "Brackets give 90% intervals."].join(" ");
}

function onVarianceRule({ varianceRule }: AnyAdvice): string {
  if (!varianceRule) return "The variance-1 rule (var log W ≤ 1) gives no m for this pilot.";
  const ruleM = formatNumber(varianceRule.m);
  const share = formatPercent(varianceRule.efficiency);
  return `The variance-1 rule (var log W ≤ 1) would take m = ${ruleM}, with a predicted relative efficiency of ${share}.`;
}

/** The guarantee with its measure and its conditions, and what follows from it for ESS. */
function onGuarantee(bound: number): string {
  const assured = formatGuarantee(bound);
  const [slow, quick] = [9, 1].map((tau) => formatGuarantee(guaranteeInEss(bound, tau)));
  const extent = bound >= 1 ? "the best" : `at least ${assured} of the best`;
  return `Measured by V + var (the asymptotic variance plus the posterior variance), Theorem 1 guarantees this m ${extent} efficiency, ${CONDITIONS}. In ESS per unit of time that means at least ${slow} of the best if the chain without noise has an autocorrelation time of 9 or more, and ${quick} if it has 1 or more.`;
}

function otherChoices(advice: Advice): string {
  const { m, guaranteeRule } = advice;
  const sentences = [onVarianceRule(advice)];
  if (guaranteeRule && guaranteeRule.m !== m) {
    const safest = formatNumber(guaranteeRule.m);
    const share = formatPercent(guaranteeRule.efficiency);
    sentences.push(`The m with the best guarantee, ${safest}, is predicted to reach ${share}.`);
  }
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
  const sentences = [`Use m = ${advised}${shared}.`, onGuarantee(guarantee)];
  if (guarantee < 1) sentences.push("A pilot may find a better m.");
  return sentences.join(" ");
}

function coresRemarks(advice: AnyAdvice | GuaranteedAdvice): string[] {
  const isForParticles = "curve" in advice && !("gain" in advice);
  return isForParticles ? filtersOnCores(advice.cost.cores) : onCores(advice.cost.cores);
}

/** The paragraphs that every reader needs, and those that may be folded away. */
export function adviceParts(
  advice: AnyAdvice | GuaranteedAdvice,
): { main: string[]; details: string[] } {
  const warnings = advice.warnings.map((warning) => `Warning: ${warning}`);
  const cautions = [...warnings, ...coresRemarks(advice)];
  if (!("curve" in advice)) {
    return { main: [withoutPilot(advice), ...cautions], details: [NEEDS_PARTICLES] };
  }
  const opening = [recommendation(advice), ...cautions];
  if ("gain" in advice) {
    const { m, cost } = advice;
    const bound = onGuarantee(guarantee(cost, m, cost.cores));
    const details = [otherChoices(advice), bound, evidence(advice), NEEDS_PARTICLES];
    return { main: [...opening, purchase(advice)], details };
  }
  const sizes = isNoiseFree(advice) ? [] : [sizesTried(advice)];
  const details = [onVarianceRule(advice), particleEvidence(advice), ONLY_PREDICTED];
  return { main: [...opening, ...sizes, purchase(advice)], details };
}

/** The result of advise, adviseStudy or guaranteedM, in words. */
export function adviceText(advice: AnyAdvice | GuaranteedAdvice): Text {
  const { main, details } = adviceParts(advice);
  return text(...main, ...details);
}

/** The assumptions that the advice's text does not already state. */
export function otherAssumptions(advice: AnyAdvice | GuaranteedAdvice): string[] {
  const stated = [NEEDS_PARTICLES, ONLY_PREDICTED, ...coresRemarks(advice)];
  return advice.assumptions.filter((assumption) => !stated.includes(assumption));
}
