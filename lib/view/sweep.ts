// The paper's Figure 1, for any study.
import { InputError } from "../check.ts";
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
} from "../diagnostics/summary.ts";
import {
  againstM,
  type Colour,
  type Figure,
  figure,
  type Layer,
  layer,
  M_AXIS,
  type Plot,
  yours,
} from "./figure.ts";

const STYLES: [Colour, Layer["symbol"]][] = [
  ["blue", "circle"],
  ["red", "square"],
  ["green", "triangle"],
  ["pink", "cross"],
  ["gold", "star"],
  ["sky", "wye"],
];

const GREEK: Record<string, string> = {
  mu: "μ",
  beta1: "β₁",
  beta2: "β₂",
  log_tau2: "log τ²",
  log_phi1: "log φ₁",
  log_phi2: "log φ₂",
};

export function quantityLabel(name: string): string {
  return Object.hasOwn(GREEK, name) ? GREEK[name] : name;
}

function efficiencyLayers(rows: readonly SummaryRow[], effort: Effort): Layer[] {
  return groupBy(rows, (row) => row.quantity).map((own, i) => {
    const [colour, symbol] = STYLES[i % STYLES.length];
    const points = groupBy(own, (row) => row.m).map((replicates) =>
      pooledEfficiency(replicates, effort)
    );
    return layer("curve", quantityLabel(own[0].quantity), colour, againstM(points), {
      symbol,
      opacity: 0.85,
    });
  });
}

/** Remark 1, from the smallest m, up to where it passes the highest rate. */
function remarkBound(rates: Point[]): Layer {
  const [{ m, value }] = rates,
    top = Math.min(1, 1.5 * Math.max(...rates.map((rate) => rate.value)));
  const end = Math.min(rates.at(-1)!.m, m * top / value);
  return layer("line", "Remark 1's bound", "grey", [{ x: m, y: value }, {
    x: end,
    y: value * end / m,
  }], { dashed: true });
}

/** Acceptance, ESS* and ESS per second against m. `own` is one more run, marked as the reader's. */
export function figureOne(rows: readonly SummaryRow[], own: readonly SummaryRow[] = []): Figure {
  if (!rows?.length) {
    throw new InputError("figureOne was given no rows; pass what sweep or readResults returns.");
  }
  const rates = acceptanceRates(rows), quantities = groupBy(rows, (row) => row.quantity).length;
  const efficiency = (label: string, effort: Effort): Plot => ({
    x: M_AXIS,
    y: { label, log: true },
    layers: [...efficiencyLayers(rows, effort), ...typical(own, effort).map(yours)],
  });
  return figure({
    name: "sweep",
    caption: "Acceptance rate, ESS* = ESS/(nm) and ESS per second, with 90% intervals." +
      (quantities > 1
        ? ` Each line is one quantity${
          own.length ? "; your run is marked by their geometric mean" : ""
        }.`
        : ""),
    alt:
      "Three plots against m on log scales: the acceptance rate, the effective sample size per sample drawn, and per second.",
    height: 330,
    plots: [
      {
        x: M_AXIS,
        y: { label: "Acceptance rate", log: true },
        layers: [
          remarkBound(rates),
          layer("curve", "acceptance rate", "ink", againstM(rates), { unlisted: true }),
          ...acceptanceRates(own).map(yours),
        ],
      },
      efficiency("ESS*", perSample),
      efficiency("ESS per second", perSecond),
    ],
  });
}
