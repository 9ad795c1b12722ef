// Why a run, or its ESS, is not to be trusted.
import { isWideRange } from "../guards/slips/wide_range.ts";
import { mean } from "../numeric/arrays.ts";
import { isSticking } from "./holding.ts";
import type { FinishedRun, QuantityResult } from "./run.ts";

/** Below this an ESS says little more than that the run was too short. */
const RELIABLE_ESS = 100;

const STICKS = "sticks, so the ESS may be far too high: ";

export const NOTES = {
  tooFew: "fewer than four iterations",
  neverMoved: "never moved",
  sticks: STICKS + "raise m, or improve the estimator or proposal",
  sticksInWideRange: STICKS + "declare the priors first, since a larger m would only hide this",
  sticksWithIndependence: STICKS +
    "raise m if the estimates are noisy, or else reparametrise, for instance by non-centring",
  drift: "drift at the start: lengthen the warm-up, or start nearer",
  halves: "R-hat is high, as the run's halves disagree: run longer",
  replicates:
    "R-hat is high, as replicates or their halves disagree: run longer, or look for modes",
  short: `ESS under ${RELIABLE_ESS}: run longer`,
} as const;

const SEPARATOR = "; ";

/** Whether a row has no ESS, or one that should not be drawn or compared as if it were measured. */
export function isUntrusted({ note }: { note: string }): boolean {
  return Boolean(note);
}

export function reasonsOf({ note }: { note: string }): string[] {
  return note ? note.split(SEPARATOR) : [];
}

/** Whether the reason, or one of the reasons, is that the chain sticks. */
export function sticks(row: { note: string }): boolean {
  return reasonsOf(row).some((reason) => reason.startsWith(STICKS));
}

/** Sticking belongs to the whole run, so it is judged by the quantities' geometric mean ESS. */
function runSticks(run: FinishedRun): boolean {
  const logs = run.quantities.map(({ ess }) => Math.log(ess)).filter(Number.isFinite);
  return isSticking(run.holding, { ...run, ess: Math.exp(mean(logs)) });
}

function stickingNote({ cautions, hasIndependenceMoves }: FinishedRun): string {
  if (cautions?.some(isWideRange)) return NOTES.sticksInWideRange;
  return hasIndependenceMoves ? NOTES.sticksWithIndependence : NOTES.sticks;
}

interface Agreement {
  highRhat: boolean;
  replicates: number;
}

function doubtsOn(
  run: FinishedRun,
  { ess, drift }: QuantityResult,
  { highRhat, replicates }: Agreement,
): string[] {
  if (run.iterations < 4) return [NOTES.tooFew];
  if (Number.isNaN(ess)) return [NOTES.neverMoved];
  const reasons: string[] = [];
  if (runSticks(run)) reasons.push(stickingNote(run));
  if (drift) reasons.push(NOTES.drift);
  if (highRhat) reasons.push(replicates > 1 ? NOTES.replicates : NOTES.halves);
  if (ess < RELIABLE_ESS) reasons.push(NOTES.short);
  return reasons;
}

function asReason(caution: string): string {
  return caution.replaceAll(SEPARATOR, ", ").replace(/\.$/, "");
}

export function noteOn(run: FinishedRun, quantity: QuantityResult, agreement: Agreement): string {
  const cautions = run.cautions?.map(asReason) ?? [];
  return [...cautions, ...doubtsOn(run, quantity, agreement)].join(SEPARATOR);
}
