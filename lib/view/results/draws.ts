// Traces and marginals, from the draws that a sweep kept.
// @ts-types="@types/d3-array"
import { extent } from "d3-array";
import { InputError } from "../../check.ts";
import { isUntrusted } from "../../diagnostics/notes.ts";
import { atLargestM } from "../../diagnostics/posterior.ts";
import { groupBy, type SummaryRow } from "../../diagnostics/summary.ts";
import { maximum, times } from "../../numeric/arrays.ts";
import { type Colour, type Figure, figure, type Layer, layer, type Plot } from "../figure.ts";
import { formatNumber } from "../format.ts";
import { bars } from "../layers.ts";
import { checkRows, quantityLabel } from "./sweep.ts";

const PALETTE: Colour[] = ["blue", "red", "green", "pink", "gold", "sky"];

/** More than these make a figure heavy, and no clearer. */
const MAX_QUANTITIES = 12;
const MAX_TRACE_POINTS = 2000;
const MAX_BINS = 40;
const MAX_TICKS = 8;
const HALF_BAR = 0.3;
/** A quantity whose size lies between 10⁻⁴ and 10⁵ is drawn in its own unit. */
const PLAIN_POWERS = 4;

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

/** A bar of chance at each value, with gaps so that it is not taken for a density. */
function massPlot(label: string, draws: readonly number[]): Plot {
  const data = groupBy(draws, (value) => value).map(({ 0: value, length }) => {
    return { x: value - HALF_BAR, x2: value + HALF_BAR, y: length / draws.length };
  });
  const values = [...new Set(draws)];
  return {
    x: { label, ticks: values.length <= MAX_TICKS ? values : undefined },
    y: { label: "Probability", include: [0] },
    layers: data.map((bar) => layer("bars", "all draws", "grey", [bar], { unlisted: true })),
  };
}

function marginalPlot(label: string, draws: readonly number[]): Plot {
  const [low, high] = extent(draws) as [number, number];
  const isDiscrete = high - low < MAX_BINS && draws.every(Number.isSafeInteger);
  if (isDiscrete || low === high) return massPlot(label, draws);
  const count = Math.min(MAX_BINS, Math.ceil(Math.sqrt(draws.length)));
  const width = (high - low) / count;
  const counts = times(count, () => 0);
  for (const value of draws) counts[Math.min(count - 1, Math.floor((value - low) / width))]++;
  const edges = times(count + 1, (i) => low + i * width);
  const densities = counts.map((inBin) => inBin / draws.length / width);
  return {
    x: { label },
    y: { label: "Density", include: [0] },
    layers: [bars("all draws", "grey", edges, densities, { unlisted: true })],
  };
}

function drawsOf(replicates: readonly SummaryRow[]): number[] {
  return replicates.flatMap((row) => row.draws ?? []);
}

/** The rows in a unit that keeps an axis's numbers short, and the axis's label. */
function inHandyUnit(rows: readonly SummaryRow[]): { label: string; replicates: SummaryRow[] } {
  const name = quantityLabel(rows[0].quantity);
  const power = Math.floor(Math.log10(maximum(drawsOf(rows).map(Math.abs)) || 1));
  if (Math.abs(power) <= PLAIN_POWERS) return { label: name, replicates: [...rows] };
  const unit = `1e${power}`;
  const replicates = rows.map((row) => ({
    ...row,
    draws: row.draws?.map((x) => x / Number(unit)),
  }));
  return { label: `${name} / ` + unit.replace("-", "−"), replicates };
}

function plotsOf(rows: readonly SummaryRow[]): Plot[] {
  const { label, replicates } = inHandyUnit(rows);
  const trace = {
    x: { label: "Iteration", include: [0] },
    y: { label },
    layers: replicates.map((row) => traceLayer(row, replicates.length)),
  };
  return [trace, marginalPlot(label, drawsOf(replicates))];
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
  if (doubtful) sentences.push(`Warning on ${doubtful.quantity}: ${doubtful.note}.`);
  return figure({
    name: "draws",
    caption: sentences.join(" "),
    alt: "For each quantity, its draws against the iteration, and their histogram.",
    columns: 2,
    height: 190,
    plots: quantities.slice(0, MAX_QUANTITIES).flatMap(plotsOf),
  });
}
