// What the tuning chose, and why.
import { InputError } from "../../check.ts";
import type { Results } from "../../sweep/results.ts";
import type { Tuning } from "../../tuning/tune.ts";
import { text, type View } from "../figure.ts";
import { formatInterval, formatNumber, formatPercent } from "../format.ts";
import { adviceFigure } from "./advice.ts";

const MICROSECONDS = 1e6;

function warmUpLine({ walk, iterations, warmUpM }: Tuning): string {
  const length = iterations.toLocaleString("en");
  const opening = `The warm-up took ${length} iterations, and ended at m = ${warmUpM}.`;
  if (!walk) return `${opening} The study keeps its own proposal.`;
  const steps = walk.covariance.map((row, i) => formatNumber(walk.scale * Math.sqrt(row[i]), 2));
  const listed = steps.length > 8 ? steps.slice(0, 8).join(", ") + ", …" : steps.join(", ");
  const scale = formatNumber(walk.scale, 2);
  return `${opening} It learnt a random walk with the posterior's correlations and ${scale} times its spread; the steps' sds are ${listed}.`;
}

function choiceLine({ m, advice }: Tuning): string {
  const startup = formatNumber(advice.cost.startup * MICROSECONDS, 2);
  const each = formatNumber(advice.cost.perSample * MICROSECONDS, 2);
  const unit = "guarantee" in advice ? "sample" : "particle";
  const costs = `An iteration costs ${startup} µs, and ${each} µs for each ${unit}.`;
  if (m === advice.m) return `${costs} The pilot's noise then makes m = ${m} the most efficient.`;
  return `${costs} The pilot's noise then makes m = ${advice.m} the most efficient. The choice is m = ${m}, the largest within 10% of that, which gets more from each iteration.`;
}

function outlookLine({ m, advice }: Tuning): string {
  const { acceptance, iterations } = advice.outlook.find((outlook) => outlook.m === m)!;
  const rate = formatPercent(acceptance);
  const length = formatInterval(iterations, 2);
  return `On a normal posterior, it would accept ${rate} of proposals and take ${length} iterations for each effective sample.`;
}

export function tuningLines(tuning: Tuning): string[] {
  const warnings = tuning.advice.warnings.map((warning) => `Of the pilot: ${warning}`);
  return [warmUpLine(tuning), choiceLine(tuning), outlookLine(tuning), ...warnings];
}

/** Why a tuned sweep has its walk and its m: a few lines, and the predicted efficiency. */
export function tuningReport(rows: Results): View[] {
  const tuning = rows?.tuning;
  if (!tuning) {
    throw new InputError(
      'These rows carry no tuning; give the whole result of sweep(study, { m: "auto" }).',
    );
  }
  const { startup, perSample } = tuning.advice.cost;
  const repeat =
    `Timings vary. To make the same choice again, add startup: ${startup}, perSample: ${perSample} to the sweep's options.`;
  return [text(...tuningLines(tuning), repeat), adviceFigure(tuning.advice, tuning.m)];
}
