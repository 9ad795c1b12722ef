// Traces and marginals, from the draws that a sweep kept.
import { InputError } from "../check.ts";
import { isUntrusted } from "../diagnostics/notes.ts";
import { atLargestM } from "../diagnostics/posterior.ts";
import { groupBy, type SummaryRow } from "../diagnostics/summary.ts";
import { maximum, times } from "../numeric/arrays.ts";
import { type Colour, type Figure, figure, type Layer, layer, type Plot } from "./figure.ts";
import { formatNumber } from "./format.ts";
import { bars } from "./layers.ts";
import { checkRows, quantityLabel } from "./sweep.ts";

const PALETTE: Colour[] = ["blue", "red", "green", "pink", "gold", "sky"];

/** More than these make a figure heavy, and no clearer. */
const MAX_QUANTITIES = 12;
const MAX_TRACE_POINTS = 2000;
const MAX_BINS = 40;

function traceLayer(row: SummaryRow, replicates: number): Layer {
  const { draws = [], iterations, replicate } = row;
  const stride = Math.ceil(draws.length * replicates / MAX_TRACE_POINTS);
  const points = draws.map((y, i) => ({ x: Math.floor((i + 1) * iterations / draws.length), y }));
  const data = points.filter((_, i) => i % stride === 0);
  const colour = PALETTE[(replicate - 1) % PALETTE.length];
  const unlisted = replicates === 1 || replicates > PALETTE.length;
  const opacity = replicates === 1 ? 0.9 : 0.6;
  return layer("line", `replicate ${replicate}`, colour, data, { opacity, unlisted });
}

/** Equal bins; or, for a few whole numbers, one bin around each. */
function binEdges(draws: readonly number[]): number[] {
  const low = -maximum(draws.map((value) => -value));
  const high = maximum(draws);
  if (high - low < MAX_BINS && draws.every(Number.isSafeInteger)) {
    return times(high - low + 2, (i) => low - 0.5 + i);
  }
  if (low === high) return [low - Math.abs(low) / 10, low + Math.abs(low) / 10];
  const count = Math.min(MAX_BINS, Math.ceil(Math.sqrt(draws.length)));
  return times(count + 1, (i) => low + (high - low) * (i / count));
}

function histogram(draws: readonly number[]): Layer {
  const edges = binEdges(draws);
  const count = edges.length - 1;
  const width = (edges[count] - edges[0]) / count;
  const counts = times(count, () => 0);
  for (const value of draws) counts[Math.min(count - 1, Math.floor((value - edges[0]) / width))]++;
  const densities = counts.map((inBin) => inBin / draws.length / width);
  return bars("all draws", "grey", edges, densities, { unlisted: true });
}

function plotsOf(replicates: readonly SummaryRow[]): Plot[] {
  const label = quantityLabel(replicates[0].quantity);
  const trace = {
    x: { label: "Iteration", include: [0] },
    y: { label },
    layers: replicates.map((row) => traceLayer(row, replicates.length)),
  };
  const marginal = {
    x: { label },
    y: { label: "Density", include: [0] },
    layers: [histogram(replicates.flatMap((row) => row.draws ?? []))],
  };
  return [trace, marginal];
}

/** Each quantity's trace and marginal posterior, at the largest m in the rows. */
export function drawsFigure(rows: readonly SummaryRow[]): Figure {
  checkRows("drawsFigure", rows);
  const chosen = atLargestM(rows);
  if (!chosen.every((row) => row.draws?.length)) {
    throw new InputError(
      "These runs kept no draws; give sweep draws: 1000, or study --draws 1000.",
    );
  }
  const quantities = groupBy(chosen, (row) => row.quantity);
  const [{ m, draws }] = chosen;
  const count = formatNumber(draws!.length);
  const sentences = [
    `Traces and marginal posteriors at m = ${m}, from ${count} draws of each run.`,
  ];
  if (quantities.length > MAX_QUANTITIES) {
    sentences.push(`These are the first ${MAX_QUANTITIES} of ${quantities.length} quantities.`);
  }
  const doubtful = chosen.find(isUntrusted);
  if (doubtful) sentences.push(`Note on ${doubtful.quantity}: ${doubtful.note}.`);
  return figure({
    name: "draws",
    caption: sentences.join(" "),
    alt: "For each quantity, its draws against the iteration, and their histogram.",
    columns: 2,
    height: 190,
    plots: quantities.slice(0, MAX_QUANTITIES).flatMap(plotsOf),
  });
}
