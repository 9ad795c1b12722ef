// The Gaussian-process chapter: which m is best, and at what cost.
import type { Cost } from "../../advice/cost.ts";
import { peak, underCost } from "../../advice/efficiency.ts";
import {
  acceptanceRates,
  groupBy,
  perSample,
  perSecond,
  type Point,
  runsOf,
  scaled,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { mixingOf, onePerCore } from "./experiments.ts";
import { PAPER_BEST_M } from "../common/paper.ts";
import { range } from "../../numeric/arrays.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatInterval, formatNumber, formatShare } from "../../view/format.ts";
import { comparisonTable } from "../common/runs.ts";

export function replicateTable(rows: readonly SummaryRow[]): Table {
  const repeated = groupBy(rows, (row) => row.m).filter((runs) => runsOf(runs).length > 1);
  return table(
    "The spread between replicates. ESS* × 10⁶ is the geometric mean over the parameters, with its 90% interval.",
    repeated.map((runs) => {
      const stars = groupBy(runs, (row) => row.replicate).map((run) =>
          scaled(typical(run, perSample)[0], 1e6)
        ),
        values = stars.map(({ value }) => value);
      return {
        m: String(runs[0].m),
        ...Object.fromEntries(stars.map((star, i) => [`Run ${i + 1}`, formatInterval(star, 2)])),
        "Most / least": formatNumber(Math.max(...values) / Math.min(...values), 2),
        "Least ESS": formatNumber(Math.round(Math.min(...runs.map(({ ess }) => ess)))),
      };
    }),
  );
}

function atRatio(ratio: number): Cost {
  return { startup: ratio, perSample: 1 };
}

export function bestMFigure(mixing: readonly Point[], cost: Cost): Figure {
  const sweep = range(0, 80).map((k) => 10 ** (k / 20)).map((ratio) => {
    const curve = underCost(mixing, atRatio(ratio)),
      near = curve.filter(({ value }) => value >= 0.8);
    return { x: ratio, y: peak(curve).m, low: near[0].m, high: near.at(-1)!.m };
  });
  const ours = { x: cost.startup / cost.perSample, y: peak(underCost(mixing, cost)).m };
  return figure({
    name: "best-m",
    caption: `The best of the stored values of m as the start-up cost varies. At our own c₀/c₁ = ${
      formatNumber(ours.x, 2)
    } it is ${ours.y}; at the paper's ratio it would be ${
      peak(underCost(mixing, atRatio(PAPER_BEST_M))).m
    }. Monte Carlo error can move it within the band.`,
    alt: "The best m rises in steps with the ratio of start-up cost to cost per sample.",
    plots: [{
      x: { label: "c₀/c₁", log: true },
      y: { label: "Best m", log: true },
      layers: [
        layer("band", "within 20% of the best", "blue", sweep),
        layer("line", "m = c₀/c₁", "grey", [1, mixing.at(-1)!.m].map((x) => ({ x, y: x })), {
          dashed: true,
        }),
        layer("step", "best", "blue", sweep),
        layer("points", "our code", "red", [ours], { symbol: "square" }),
        layer("reader", "the paper's", "gold", [{ x: PAPER_BEST_M, y: PAPER_BEST_M }]),
      ],
    }],
  });
}

export function efficiencyPlot(mixing: readonly Point[], cost: Cost, cores: number): Plot {
  const curve = underCost(mixing, cost, cores), top = peak(curve);
  return {
    x: M_AXIS,
    y: { label: "Efficiency, relative to the best", include: [0, 1] },
    layers: [
      layer("curve", "stored runs", "blue", againstM(curve)),
      layer("points", `best, m = ${top.m}`, "green", [{ x: top.m, y: 1 }], { symbol: "star" }),
    ],
  };
}

export function coresTable(mixing: readonly Point[], cost: Cost, cores: readonly number[]): Table {
  return table(
    "The efficiency of m = k as a share of the best on k cores, with 90% intervals.",
    cores.map((k) => {
      const free = onePerCore(mixing, atRatio(0), k), real = onePerCore(mixing, cost, k);
      return {
        "Cores, k": String(k),
        "With no start-up": formatShare(free.share),
        "Best m then": String(free.bestM),
        "With our start-up": formatShare(real.share),
        "Best m now": String(real.bestM),
      };
    }),
  );
}

/** Two samplers at the values of m that they share. */
export function samplerTable(
  caption: string,
  samplers: Record<string, readonly SummaryRow[]>,
): Table {
  const entries = Object.entries(samplers);
  return comparisonTable(
    caption,
    Object.fromEntries([
      ...entries.map((
        [name, rows],
      ) => [
        `Acceptance, ${name}`,
        acceptanceRates(rows).map(({ m, value }) => ({ m, text: formatNumber(value, 2) })),
      ]),
      ...entries.map((
        [name, rows],
      ) => [
        `ESS/s, ${name}`,
        typical(rows, perSecond).map((point) => ({ m: point.m, text: formatInterval(point, 2) })),
      ]),
    ]),
  );
}

export function scaleTable(sweeps: Record<string, readonly SummaryRow[]>): Table {
  const column = (rows: readonly SummaryRow[]): { m: number; text: string }[] =>
    mixingOf(rows).map((point) => ({ m: point.m, text: formatInterval(scaled(point, 1000)) }));
  return comparisonTable(
    "ESS per 1000 iterations, as the geometric mean over the parameters, with 90% intervals.",
    Object.fromEntries(Object.entries(sweeps).map(([name, rows]) => [name, column(rows)])),
  );
}
