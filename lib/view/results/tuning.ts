// What the tuning chose, and why.
import { InputError } from "../../check.ts";
import type { Results } from "../../store/results.ts";
import type { Tuning } from "../../tuning/tune.ts";
import { text, type View } from "../figure.ts";
import { formatNumber, formatPercent } from "../format.ts";
import { adviceFigure } from "./advice.ts";

function duration(seconds: number): string {
  if (seconds >= 1) return formatNumber(seconds, 2) + " s";
  if (seconds >= 1e-3) return formatNumber(seconds * 1e3, 2) + " ms";
  return formatNumber(seconds * 1e6, 2) + " µs";
}

function proposalLine({ walk, independence, iterations, version, cutShort }: Tuning): string {
  if (!walk) return "The study keeps its own proposal.";
  const length = iterations.toLocaleString("en");
  const opening = `The proposal, learnt in ${length} iterations, is a random walk`;
  if (!independence) {
    const wereTried = version && !cutShort?.includes("learning the proposal");
    return opening + (wereTried ? ". Independence moves were tried, and did not help." : ".");
  }
  const share = formatPercent(independence.share);
  return `${opening} mixed with ${share} of independence moves.`;
}

function costsOf({ advice }: Tuning): string {
  const startup = duration(advice.cost.startup);
  const each = duration(advice.cost.perSample);
  const unit = "guarantee" in advice ? "sample" : "particle";
  return `an iteration costs ${startup}, and ${each} more for each ${unit}`;
}

function choiceLine(tuning: Tuning): string {
  const { m, basis, advice } = tuning;
  if (basis === "exact") return "m = 1, since the estimates do not vary.";
  const costs = costsOf(tuning);
  if (basis === "guarantee") {
    return `m = 1, since ${costs}. With so little start-up cost, Theorem 1 gives m = 1 at least 90% of the best efficiency in V + var, so no pilot was needed.`;
  }
  const size = advice.pilot.size.toLocaleString("en");
  const [least, most] = advice.range;
  const near = least === most ? `only m = ${least}` : `m from ${least} to ${most}`;
  const opening = basis === "unasked" ? `Roughly, m = ${m} would suit` : `m = ${m}`;
  return `${opening}, since ${costs}. The noise in ${size} estimates then puts ${near} within 10% of the best predicted efficiency.`;
}

function cutShortLines({ cutShort }: Tuning): string[] {
  if (!cutShort) return [];
  const stages = new Intl.ListFormat("en-GB").format(cutShort);
  return [
    `The time limit cut short ${stages}. The chain is still exact, but it may mix more slowly or miss a mode, and the seed will not repeat this tuning.`,
  ];
}

/** The warnings about the posterior are left out, since each run's own warnings give them. */
export function tuningLines(tuning: Tuning): string[] {
  const ofPilot = tuning.advice.warnings.map((warning) => `Of the pilot: ${warning}`);
  return [proposalLine(tuning), choiceLine(tuning), ...cutShortLines(tuning), ...ofPilot];
}

/** Why a tuned sweep has its proposal and its m: a few lines, and the predicted efficiency. */
export function tuningReport(rows: Results): View[] {
  const tuning = rows?.tuning;
  if (!tuning) {
    throw new InputError(
      'These rows carry no tuning; give the whole result of sweep(study, { m: "auto" }).',
    );
  }
  const { startup, perSample } = tuning.advice.cost;
  const lines = tuningLines(tuning);
  if (!tuning.cutShort && tuning.basis !== "unasked") {
    lines.push(
      `Timings vary. To make the same choice again, add startup: ${startup}, perSample: ${perSample} to the sweep's options.`,
    );
  }
  return [text(...lines), adviceFigure(tuning.advice, tuning.m)];
}
