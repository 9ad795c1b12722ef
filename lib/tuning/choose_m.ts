// The last part of tuning: choose m, from no more estimates than the choice needs.
import { type AnyAdvice, codedAdviceFrom } from "../advice/advise.ts";
import type { Cost } from "../advice/cost.ts";
import { MAX_DIMENSION, type WalkOptions } from "../advice/forecast.ts";
import { guarantee } from "../advice/guarantee.ts";
import { noiseFreeAcceptance, walkTables } from "../advice/walk.ts";
import { textsOf, type Warning } from "../check.ts";
import { numbersOf } from "../mcmc/layout.ts";
import { normalCdf } from "../numeric/special.ts";
import { acceptanceOf } from "./adapt.ts";
import type { Exploration } from "./explore.ts";
import { mixedTables } from "./mixed_tables.ts";
import { overlapOf, varianceWith } from "./noise.ts";
import { TuningPilot } from "./pilot.ts";

/**
 * What settled m: estimates that do not vary; the guarantee; a pilot; or, when no choice was asked
 * for, the estimates that tuning had made anyway.
 */
export type Basis = "exact" | "guarantee" | "pilot" | "unasked";

export interface Choice {
  m: number;
  basis: Basis;
  advice: AnyAdvice;
}

/** The sizes at which the pilot is looked at: of single estimates, or of an estimator's whole ones. */
const LOOKS = { average: [1500, 5000, 20_000], estimator: [500, 1000, 2000] };
/** With these warnings, more estimates might change the choice. */
const UNSETTLED = ["small-pilot", "few-effective", "heavy-tail"];
/** The advice's other warnings tell the user to draw another pilot, which is not theirs to do here. */
const REPORTED = ["heavy-tail", "still-rising"];
const GUARANTEED = 0.9;
/** Too small an m costs more than too large a one, and the noise in the tails has been seen least. */
const CAUTION = 1.5;
const LARGEST_BATCH = 100;
/** Even a perfect fit leaves this much, as a Student t is not a normal distribution. */
const LEAST_MISFIT = 0.05;

/** The random walk on a normal posterior that stands in for the study's own in the prediction. */
function equivalentWalk<P>({ learnt, adaptation, target }: Exploration<P>): WalkOptions {
  if (learnt) {
    const dimension = learnt.walk.covariance.length;
    return { dimension, acceptance: noiseFreeAcceptance(dimension, learnt.walk.scale) };
  }
  const dimension = Math.min(MAX_DIMENSION, numbersOf(target.study.start).length || 1);
  // A normal log ratio of variance 2v is accepted at the rate 2Φ(−√(v/2)), and the noise adds to v.
  const recent = adaptation.kept.filter(({ m }) => m === adaptation.m);
  const total = varianceWith(acceptanceOf(recent) || 0);
  const own = Math.max(0, total - varianceWith(overlapOf(adaptation.noise)));
  const rate = 2 * normalCdf(-Math.sqrt(own / 2));
  return { dimension, acceptance: Math.min(0.9, Math.max(0.02, rate)) };
}

function tablesFor<P>(exploration: Exploration<P>): typeof walkTables {
  const { learnt, independenceAcceptance = 0, adaptation } = exploration;
  if (!learnt?.independence) return walkTables;
  const noise = varianceWith(overlapOf(adaptation.noise));
  const misfit = Math.max(LEAST_MISFIT, varianceWith(independenceAcceptance) - noise);
  const { share } = learnt.independence;
  return (walk) => mixedTables(walk, { share, misfit });
}

function basisFor(isAverage: boolean, isConstant: boolean, isAsked: boolean, cost: Cost): Basis {
  if (isConstant) return "exact";
  // The rounding is for a ratio of exactly 1/9.
  if (isAverage && guarantee(cost, 1) >= GUARANTEED - 1e-9) return "guarantee";
  return isAsked ? "pilot" : "unasked";
}

export async function chooseM<P>(
  exploration: Exploration<P>,
  cost: Cost,
  isAsked: boolean,
): Promise<Choice> {
  const { target, adaptation } = exploration;
  const isAverage = !target.study.estimator;
  const pilot = new TuningPilot(target, adaptation);
  const walk = equivalentWalk(exploration);
  const tablesOf = tablesFor(exploration);
  const advise = () => codedAdviceFrom(pilot.forecast(walk, tablesOf), cost);
  const basis = basisFor(isAverage, pilot.isConstant, isAsked, cost);
  if (basis !== "pilot") {
    const advice = { ...advise(), unit: "seconds" as const, warnings: [] };
    return { m: basis === "unasked" ? advice.m : 1, basis, advice };
  }

  const batch = Math.min(LARGEST_BATCH, Math.ceil(4 * cost.startup / cost.perSample) || 1);
  let advice!: ReturnType<typeof advise>;
  for (const size of isAverage ? LOOKS.average : LOOKS.estimator) {
    await pilot.enlarge(size, batch);
    advice = advise();
    const isSettled = !advice.warnings.some(({ code }) => UNSETTLED.includes(code));
    if (isSettled || target.session.mustStop()) break;
  }
  const wasCut = target.session.cutShort.has("choosing m");
  const reported: Warning[] = advice.warnings.filter(({ code }) => REPORTED.includes(code));
  const m = Math.min(advice.range[1], Math.round(CAUTION * advice.m));
  return {
    m,
    basis,
    advice: { ...advice, unit: "seconds", warnings: wasCut ? [] : textsOf(reported) },
  };
}
