// The prediction beside the real runs, and beside simulated runs of the same lengths.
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
import { acceptanceSentence, checkRuns } from "../gp/agreement.ts";
import { geometricGrid, predictedAt } from "../gp/curve.ts";
import type { Evidence } from "../gp/evidence.ts";

function threeDigits(value: number): string {
  return formatNumber(Number(value.toPrecision(3)));
}

export function agreementTable(evidence: Evidence): Table {
  const { rows, curve, reported } = evidence;
  const checks = checkRuns(evidence);
  const caption = [
    "The runs on the main data set. ESS is the geometric mean over the parameters, and is listed " +
    "for each replicate. Brackets hold 90% intervals, and a range holds four in five simulated runs.",
    acceptanceSentence(evidence),
  ];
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
      ESS: sizes.join("; "),
      Simulated: usual.join(" to "),
      "n/τ": threeDigits(iterations / predictedAt(curve, m)),
    };
  });
  return table(caption.join(" "), lines);
}

function perSamplePlot(title: string, evidence: Evidence): Plot {
  const { curve, reported } = evidence;
  const essStar = (m: number, tau: number): number => 1e6 / (m * tau);
  const line = geometricGrid(reported.at(-1)!.m, 4).map((m) => {
    return { x: m, y: essStar(m, predictedAt(curve, m)) };
  });
  const band = reported.map(({ m, value, low, high }) => {
    return { x: m, y: essStar(m, value), low: essStar(m, high), high: essStar(m, low) };
  });
  const runs = checkRuns(evidence).map(({ m, inefficiency }) => {
    return { x: m, y: essStar(m, inefficiency) };
  });
  return {
    title,
    x: M_AXIS,
    y: { label: "ESS* × 10⁶", log: true, include: [1000] },
    layers: [
      layer("band", "what simulated runs report", "gold", band, { opacity: 0.3 }),
      layer("line", "the long-run rate, 1/(mτ)", "blue", line),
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
    caption: "ESS per sample, as the geometric mean over the parameters. The band holds four " +
      `in five simulated runs of the paper's lengths. It holds ${inMain} real runs on the main ` +
      `data set, and ${inHeavy} on seed 1's.`,
    alt: "Two plots of ESS* against m. With the heavy weights of seed 1, the band and the runs " +
      "lie far above the long-run rate at small m. On the main data set the band is near it.",
    plots: [perSamplePlot("The main data set", main), perSamplePlot("Data seed 1", heavy)],
  });
}
