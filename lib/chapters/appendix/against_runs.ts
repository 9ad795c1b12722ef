// The prediction beside the real runs, and beside simulated runs of the same lengths.
import { isUntrusted } from "../../diagnostics/notes.ts";
import { acceptanceRates } from "../../diagnostics/summary.ts";
import {
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { checkRuns } from "../gp/agreement.ts";
import { geometricGrid, predictedAt } from "../gp/curve.ts";
import type { Evidence } from "../gp/evidence.ts";

function threeDigits(value: number): string {
  return formatNumber(Number(value.toPrecision(3)));
}

export function agreementTable(evidence: Evidence): Table {
  const { rows, curve, reported } = evidence;
  const checks = checkRuns(evidence);
  const caption =
    "The runs on the main data set. Each run's ESS is the geometric mean over the six " +
    "parameters. Brackets hold 90% intervals, and each range holds 80% of the simulated runs.";
  const lines = acceptanceRates(rows).map((rate) => {
    const { m } = rate;
    const { iterations } = rows.find((row) => row.m === m)!;
    const simulated = reported.find((each) => each.m === m)!;
    const sizes = checks.filter((run) => run.m === m).map(({ ess }) => threeDigits(ess));
    const usual = [simulated.high, simulated.low].map((tau) => threeDigits(iterations / tau));
    return {
      m: formatNumber(m),
      Acceptance: formatInterval(rate),
      Predicted: formatNumber(predictedAt(curve, m, "acceptance")),
      "ESS of each run": sizes.join("; "),
      "ESS of simulated runs": usual.join(" to "),
      "n/τ": threeDigits(iterations / predictedAt(curve, m)),
    };
  });
  return table(caption, lines);
}

function perSamplePlot(title: string, evidence: Evidence): Plot {
  const { rows, curve, reported } = evidence;
  const essStar = (m: number, tau: number): number => 1e6 / (m * tau);
  const line = geometricGrid(reported.at(-1)!.m, 4).map((m) => {
    return { x: m, y: essStar(m, predictedAt(curve, m)) };
  });
  const band = reported.map(({ m, value, low, high }) => {
    return { x: m, y: essStar(m, value), low: essStar(m, high), high: essStar(m, low) };
  });
  const warned = rows.filter(isUntrusted).map(({ m }) => m);
  const runs = checkRuns(evidence).map(({ m, inefficiency }) => {
    return { x: m, y: essStar(m, inefficiency), hollow: warned.includes(m) };
  });
  return {
    title,
    x: M_AXIS,
    y: { label: "ESS* × 10⁶", log: true, include: [1000] },
    layers: [
      layer("band", "what simulated runs report", "gold", band, { opacity: 0.3 }),
      layer("line", "predicted, 1/(mτ)", "blue", line),
      layer("points", "what real runs report", "red", runs),
    ],
  };
}

/** "20 of the 24" */
function runsInBand(evidence: Evidence): string {
  const checks = checkRuns(evidence);
  const inside = checks.filter(({ usual }) => usual).length;
  return `${inside} of the ${checks.length}`;
}

export function perSampleFigure(main: Evidence, heavy: Evidence): Figure {
  const inMain = runsInBand(main);
  const inHeavy = runsInBand(heavy);
  return figure({
    name: "per-sample",
    caption:
      "ESS per sample, as the geometric mean over the parameters. Hollow points are at values " +
      "of m where a run has a warning. The band holds 80% of the simulated runs. It holds " +
      `${inMain} real runs on the main data set, and ${inHeavy} on the heavy one.`,
    alt: "Two plots of ESS* against m. With the heavy weights of seed 1, the band and the runs " +
      "lie far above the prediction at small m. On the main data set the band is near it.",
    plots: [perSamplePlot("The main data set", main), perSamplePlot("The heavy data set", heavy)],
  });
}
