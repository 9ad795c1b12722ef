// What every chapter that shows runs says about them.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { acceptanceRates, slowest, type SummaryRow, timingsOf } from "../../diagnostics/summary.ts";
import { sum } from "../../numeric/arrays.ts";
import type { Stored } from "../../study/stored.ts";
import {
  type Figure,
  figure,
  layer,
  level,
  M_AXIS,
  type Table,
  table,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatDuration, formatInterval, formatNumber } from "../../view/format.ts";

export function provenanceText({ runs, settings }: Stored): Text {
  const planned = sum(settings.plan.map(({ replicates }) => replicates)),
    [{ command, seed, hardware }] = runs;
  const lengths = runs.map(({ iterations }) => iterations),
    [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  return text(
    `Stored: ${runs.length} of ${planned} runs, of ${
      least < most ? `${formatNumber(least)} to ` : ""
    }${formatNumber(most)} iterations, ` +
      `${formatNumber(sum(lengths))} in all. They took ${
        formatDuration(sum(runs.map(({ seconds }) => seconds)))
      } of processor time on ${hardware}.`,
    `Seed ${seed}. Command: ${command}`,
  );
}

export function ownRunText(rows: readonly SummaryRow[]): Text {
  const [{ m, iterations }] = rows, short = rows.some((row) => row.note);
  return text(
    `Your run: m = ${m}, ${formatNumber(iterations)} iterations. Acceptance rate ${
      formatInterval(acceptanceRates(rows)[0])
    }; least ESS ${formatInterval(slowest(rows, () => 1)[0])}.` +
      (short
        ? " That is too few to trust: a short run misses the longest sticks, and so tends to flatter."
        : ""),
  );
}

export function costFigure(rows: readonly SummaryRow[], cost: Cost): Figure {
  const timings = timingsOf(rows), micro = (seconds: number): number => seconds * 1e6;
  const ms = [...new Set(timings.map(({ m }) => m))], { startup, perSample } = cost;
  return figure({
    name: "cost",
    caption:
      `Processor time for an iteration in the stored runs. The fit is c₀ = ${
        formatNumber(micro(startup), 2)
      } µs and c₁ = ${formatNumber(micro(perSample))} µs, so c₀/c₁ = ${
        formatNumber(startup / perSample, 2)
      }. ` +
      "The scatter about the line is the machine's, and shows how far to trust it.",
    alt: "The time of an iteration against m, with the fitted line.",
    height: 280,
    plots: [{
      x: M_AXIS,
      y: { label: "Microseconds", log: true },
      layers: [
        ...startup > perSample ? [level("start-up, c₀", micro(startup))] : [],
        layer(
          "line",
          "c₀ + c₁m",
          "blue",
          ms.map((m) => ({ x: m, y: micro(iterationCost(cost, m)) })),
        ),
        layer(
          "points",
          "a run",
          "red",
          timings.map(({ m, seconds }) => ({ x: m, y: micro(seconds) })),
        ),
      ],
    }],
  });
}

export function comparisonTable(
  caption: string,
  columns: Record<string, { m: number; text: string }[]>,
): Table {
  const lists = Object.entries(columns),
    shared = lists[0][1].map(({ m }) => m).filter((m) =>
      lists.every(([, list]) => list.some((entry) => entry.m === m))
    );
  return table(
    caption,
    shared.map((m) => ({
      m: String(m),
      ...Object.fromEntries(lists.map(([name, list]) => [
        name,
        list.find((entry) => entry.m === m)!.text,
      ])),
    })),
  );
}
