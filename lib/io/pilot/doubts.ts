// Signs that a pilot's numbers are not the kind that the reader was told to expect.
// @ts-types="@types/d3-array"
import { extent } from "d3-array";
import type { Scale } from "../../advice/pilot.ts";
import { shown } from "../../check.ts";
import { mean } from "../../numeric/arrays.ts";

/** Headings are compared in lower case, with one space between words. */
const NEGATED = /\bn ?ll|\bnlog|\bneg(ative)? ?(2 ?)?l|\bminus ?(2 ?)?l|^- ?(2 ?)?l|\b[mn]2 ?ll/;
const MISFIT = /\b(deviance|loss|energy|misfit)\b/;
const LOGARITHMIC = /\blog|\bln|\bll\b|\blp\b/;
const NATURAL = /^(lik|likelihoods?|weights?|density)$/;
const PLAIN = /^(w|x|v1|values?|estimates?|hits?)$/;
const SIZES = /particles?|^(np|j|n ?part|n ?x)$/;

/** Logs that differ by this much stand for ratios beyond the range of a double. */
const WIDEST_SPREAD_OF_LOGS = 700;

function wordsOf(heading: string): string {
  const spaced = heading.replaceAll("−", "-").replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().replace(/[^a-z0-9-]+|(?<=.)-/g, " ").trim();
}

/** Whether a column of estimates might have this heading. */
export function namesEstimates(heading: string): boolean {
  const words = wordsOf(heading);
  return [NEGATED, MISFIT, LOGARITHMIC, NATURAL, PLAIN].some((pattern) => pattern.test(words));
}

/** pomp calls the number of particles Np, and pypomp calls it J. A small j is an index. */
export function namesSizes(heading: string): boolean {
  return heading !== "j" && SIZES.test(wordsOf(heading));
}

/** Why these values may be likelihoods and not their logs, if there is a reason. */
function signOfNaturalScale(values: Float64Array, heading: string): string | undefined {
  if (values.some((value) => value < 0)) return undefined;
  const [least, greatest] = extent(values) as [number, number];
  // The advice itself doubts such values, wherever they come from.
  if (greatest <= 1) return undefined;
  if (least < mean(values) / 10) return "No value is negative and some are near 0";
  if (greatest - least > WIDEST_SPREAD_OF_LOGS) {
    return "No value is negative and they differ by hundreds or more";
  }
  if (!NATURAL.test(wordsOf(heading))) return undefined;
  const name = shown(heading);
  return `No value is negative and the column is called ${name}`;
}

/** Warnings about the scale and the sign of a column of estimates. */
export function doubtsAbout(
  values: Float64Array,
  heading: string,
  scale: Scale,
): string[] {
  const name = shown(heading);
  const words = wordsOf(heading);
  if (NEGATED.test(words) || MISFIT.test(words)) {
    return [
      `The column is called ${name}, which suggests negative log likelihoods. If so, the sign is wrong and so is the advice: write the log likelihoods themselves (−½ times a deviance).`,
    ];
  }
  if (scale === "natural") {
    if (!LOGARITHMIC.test(words)) return [];
    return [`The column is called ${name}. If its values are logs, use --scale log.`];
  }
  const sign = signOfNaturalScale(values, heading);
  if (!sign) return [];
  return [`${sign}. If they are not logs, the advice is wrong: use --scale natural.`];
}
