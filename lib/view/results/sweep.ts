// The paper's Figure 1, for any study.
import { InputError } from "../../check.ts";
import { isUntrusted, sticks } from "../../diagnostics/notes.ts";
import {
  acceptanceRates,
  type Effort,
  groupBy,
  perSample,
  perSecond,
  type Point,
  pooledEfficiency,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import {
  againstM,
  type Colour,
  type Figure,
  figure,
  type Layer,
  layer,
  M_AXIS,
  type Plot,
} from "../figure.ts";
import { marked } from "../layers.ts";

const STYLES: [Colour, Layer["symbol"]][] = [
  ["blue", "circle"],
  ["red", "square"],
  ["green", "triangle"],
  ["pink", "cross"],
  ["gold", "star"],
  ["sky", "wye"],
];

const GREEK: Record<string, string> = {
  alpha: "α",
  beta: "β",
  gamma: "γ",
  theta: "θ",
  lambda: "λ",
  mu: "μ",
  rho: "ρ",
  sigma: "σ",
  tau: "τ",
  phi: "φ",
  beta1: "β₁",
  beta2: "β₂",
  log_tau2: "log τ²",
  log_phi1: "log φ₁",
  log_phi2: "log φ₂",
};

export function quantityLabel(name: string): string {
  return Object.hasOwn(GREEK, name) ? GREEK[name] : name;
}

export function checkRows(caller: string, rows: readonly SummaryRow[]): void {
  if (rows?.length > 0 && typeof rows[0]?.quantity === "string") return;
  throw new InputError(`${caller} was given no rows; pass what sweep or readResults returns.`);
}

/** A line for each quantity. A point is hollow if a run at its m has a warning. */
export function efficiencyLayers(rows: readonly SummaryRow[], effort: Effort): Layer[] {
  return groupBy(rows, (row) => row.quantity).map((own, i) => {
    const [colour, symbol] = STYLES[i % STYLES.length];
    const data = groupBy(own, (row) => row.m).map((replicates) => {
      const [datum] = againstM([pooledEfficiency(replicates, effort)]);
      return { ...datum, hollow: replicates.some(isUntrusted) };
    });
    return layer("curve", quantityLabel(own[0].quantity), colour, data, { symbol, opacity: 0.85 });
  });
}

function markedEfficiency(own: readonly SummaryRow[], effort: Effort): Layer {
  const isHollow = (m: number): boolean => own.some((row) => row.m === m && isUntrusted(row));
  return marked(typical(own, effort).map((point) => ({ ...point, hollow: isHollow(point.m) })));
}

/** Remark 1, from the smallest m, up to where it passes the highest rate. */
export function remarkBound(rates: Point[]): Layer {
  const [{ m, value }] = rates;
  const top = Math.min(1, 1.5 * Math.max(...rates.map((rate) => rate.value)));
  const end = Math.min(rates.at(-1)!.m, m * top / value);
  const ends = [{ x: m, y: value }, { x: end, y: value * end / m }];
  return layer("line", "Remark 1's bound", "grey", ends, { dashed: true });
}

function captionFor(rows: readonly SummaryRow[], own: readonly SummaryRow[]): string {
  const sentences = ["Acceptance rate, ESS* = ESS/(nm) and ESS per second, with 90% intervals."];
  if (rows.some((row) => row.quantity !== rows[0].quantity)) {
    sentences.push("Each line is one quantity.");
    if (own.length > 0) sentences.push("A diamond is a separate run's geometric mean over them.");
  }
  const all = [...rows, ...own];
  if (all.some(sticks)) {
    sentences.push(
      "Where a chain sticks at one state for long, its ESS may be far too high and its interval too narrow.",
    );
  } else if (all.some(isUntrusted)) {
    sentences.push("A run's warning says why its ESS is not to be trusted.");
  }
  return sentences.join(" ");
}

/** Acceptance, ESS* and ESS per second against m. `own` holds further runs, which are marked. */
export function figureOne(rows: readonly SummaryRow[], own: readonly SummaryRow[] = []): Figure {
  checkRows("figureOne", rows);
  const rates = acceptanceRates(rows);
  const acceptance: Plot = {
    x: M_AXIS,
    y: { label: "Acceptance rate", log: true },
    layers: [
      remarkBound(rates),
      layer("curve", "acceptance rate", "ink", againstM(rates), { unlisted: true }),
      marked(acceptanceRates(own)),
    ],
  };
  function efficiency(label: string, effort: Effort): Plot {
    const layers = [...efficiencyLayers(rows, effort), markedEfficiency(own, effort)];
    if (layers.some(({ data }) => data.some(({ hollow }) => hollow))) {
      layers.push(layer("points", "hollow: ESS not to be trusted", "grey", [], { hollow: true }));
    }
    return { x: M_AXIS, y: { label, log: true }, layers };
  }
  return figure({
    name: "sweep",
    caption: captionFor(rows, own),
    alt:
      "Three plots against m on log scales: the acceptance rate, the effective sample size per sample drawn, and per second.",
    height: 330,
    wide: true,
    plots: [acceptance, efficiency("ESS*", perSample), efficiency("ESS per second", perSecond)],
  });
}
