// The claims of the paper's Sections 3 and 4, each held against the stored runs.
import { contenders, interpolate, peak, underCost } from "../../advice/efficiency.ts";
import {
  acceptanceRates,
  essStar,
  perSample,
  perSecond,
  type Point,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { costOf, mixingOf, onePerCore } from "./experiments.ts";
import { PAPER_BEST_M, PAPER_LEAST_ESS, TABLE_1 } from "../common/paper.ts";
import { averageEssStar } from "../particle/experiments.ts";
import { lawOfAverage } from "../../exact/law.ts";
import { truncatedTail } from "../../models/finite.ts";
import { factorVariances } from "../../models/state_space.ts";
import { best, dot, maximum, range } from "../../numeric/arrays.ts";
import { overlap, perThousand } from "../heat/figures.ts";
import { formatNumber, formatPercent, formatResidual } from "../../view/format.ts";
import { bySimulation, type Claim, exactly } from "../common/claim.ts";

type Rows = readonly SummaryRow[];

/** What "close to the best" is taken to mean. */
const CLOSE = 0.8;

/** A claim about where a measured curve peaks. */
function peaksAt(
  chapter: string,
  states: string,
  curve: readonly Point[],
  expected: (m: number) => boolean,
  remark: string = "",
): Claim {
  const top = peak(curve).m,
    rivals = contenders(curve).map(({ m }) => m),
    others = rivals.filter((m) => m !== top);
  return {
    chapter,
    states,
    computed: `The peak is at m = ${top}${
      others.length
        ? `; the intervals of m = ${others.join(", ")} reach it`
        : ", clear of every other interval"
    }.${remark}`,
    verdict: bySimulation(expected(top), rivals.some(expected)),
  };
}

/** "Around" a value is taken as within a factor of 2, which is the spacing of the paper's grid. */
function near(target: number): (m: number) => boolean {
  return (m) => m >= target / 2 && m <= target * 2;
}

export function heatClaims(rows: Rows): Claim[] {
  const chapter = "04-heat-equation", unfitted = perThousand(rows).filter(({ m }) => m > 1);
  const meeting = unfitted.filter((ours) => overlap(ours, TABLE_1[ours.m - 1]));
  return [
    peaksAt(chapter, "Heat equation: ESS* is greatest at m = 1.", essStar(rows), (m) => m === 1),
    {
      chapter,
      states: "Heat equation: the intervals of Table 1.",
      computed:
        `Ours overlap ${meeting.length} of the ${unfitted.length} for m > 1. The level at m = 1 is fitted.`,
      verdict: bySimulation(meeting.length === unfitted.length),
    },
  ];
}

function remarkClaim(chapter: string, rows: Rows): Claim {
  const rates = acceptanceRates(rows);
  const pairs = rates.flatMap((more, i) =>
    rates.slice(0, i).map((fewer) => ({
      ratio: more.value / fewer.value * fewer.m / more.m,
      least: more.low / fewer.high * fewer.m / more.m,
    }))
  );
  const largest = best(pairs, ({ ratio }) => ratio).ratio;
  return {
    chapter,
    states: "Gaussian process: the acceptance rate never grows more than m/s-fold.",
    computed: `The growth over m/s is at most ${
      formatNumber(largest, 2)
    } in ${pairs.length} pairs.`,
    verdict: bySimulation(largest <= 1, pairs.every(({ least }) => least <= 1)),
  };
}

function independenceClaim(chapter: string, rows: Rows): Claim {
  const star = typical(rows, perSample),
    speed = peak(typical(rows, perSecond)).m,
    first = star[0].m;
  return {
    chapter,
    states: "Gaussian process: an independence sampler behaves similarly.",
    computed: `In short runs its ESS* peaks at m = ${
      peak(star).m
    } and its ESS per second at m = ${speed}.`,
    verdict: bySimulation(
      peak(star).m === first && speed > first,
      contenders(star)[0].m === first && speed > first,
    ),
  };
}

function coresClaim(chapter: string, mixing: Point[]): Claim {
  const cores = [2, 4, 10, 20, 40],
    shares = cores.map((k) => onePerCore(mixing, { startup: 0, perSample: 1 }, k).share);
  const worst = best(shares, ({ value }) => -value);
  return {
    chapter,
    states: "With cost proportional to m, one estimate on each core is close to the best.",
    computed: `On ${cores[0]} to ${cores.at(-1)} cores it gives at least ${
      formatPercent(worst.value)
    } of the best; we ask for ${formatPercent(CLOSE)}.`,
    verdict: bySimulation(worst.value >= CLOSE, shares.every(({ high }) => high >= CLOSE)),
  };
}

function scaleClaim(chapter: string, mixing: Point[], rescaled: readonly Rows[]): Claim {
  const pairs = rescaled.flatMap(mixingOf).map((rival) => ({
    rival,
    ours: interpolate(mixing, rival.m),
  }));
  const least = Math.min(...pairs.map(({ ours, rival }) => ours.value / rival.value)),
    ms = [...new Set(pairs.map(({ rival }) => rival.m))];
  return {
    chapter,
    states: "Gaussian process: the scale λ = 0.9 is about the best, whatever m is.",
    computed: `At m = ${ms.join(" and ")} its ESS is at least ${
      formatNumber(least, 2)
    } times that of the other scales tried.`,
    verdict: bySimulation(
      least >= CLOSE,
      pairs.every(({ ours, rival }) => ours.high / rival.low >= CLOSE),
    ),
  };
}

export function gpClaims(rows: Rows, independence: Rows, rescaled: readonly Rows[]): Claim[] {
  const chapter = "05-gaussian-process",
    mixing = mixingOf(rows),
    cost = costOf(rows),
    ratio = cost.startup / cost.perSample;
  // By the fitted cost, since a shared machine's speed drifts from run to run.
  const timed = underCost(mixing, cost),
    short = rows.filter(({ ess }) => !(ess > PAPER_LEAST_ESS));
  const atTheirs = peak(underCost(mixing, { startup: PAPER_BEST_M, perSample: 1 })).m;
  return [
    remarkClaim(chapter, rows),
    peaksAt(
      chapter,
      "Gaussian process: ESS* is greatest at m = 1.",
      typical(rows, perSample),
      (m) => m === 1,
    ),
    peaksAt(
      chapter,
      "Gaussian process: with its start-up cost, ESS per second peaks far above m = 1.",
      timed,
      (m) => m >= 10,
    ),
    peaksAt(
      chapter,
      `Gaussian process: that peak is around m = ${PAPER_BEST_M}.`,
      timed,
      near(PAPER_BEST_M),
      ` With the paper's ratio of costs it would be at ${atTheirs}.`,
    ),
    peaksAt(
      chapter,
      "Gaussian process: at that peak the samples cost about as much as the start-up.",
      timed,
      near(ratio),
      ` The two costs are equal at m = ${Math.round(ratio)}.`,
    ),
    {
      chapter,
      states: `Gaussian process: its run lengths keep every ESS above ${PAPER_LEAST_ESS}.`,
      computed: `On our data ${short.length} of ${rows.length} fall short${
        short.length ? `, all at m ≤ ${maximum(short.map(({ m }) => m))}` : ""
      }; the least is ${Math.round(Math.min(...rows.map(({ ess }) => ess)))}.`,
      verdict: bySimulation(short.length === 0),
    },
    independenceClaim(chapter, independence),
    coresClaim(chapter, mixing),
    scaleClaim(chapter, mixing, rescaled),
  ];
}

export function particleClaims(filter: Rows): Claim[] {
  const chapter = "06-particle-filter",
    ms = range(1, 12),
    law = truncatedTail(1.5, 2),
    star = essStar(filter);
  const spread = ({ values, probs }: typeof law): number =>
    dot(probs, values.map((w) => (w - 1) ** 2));
  const averageGap = maximum(
    ms.map((m) => Math.abs(m * spread(lawOfAverage(law, m)) / spread(law) - 1)),
  );
  const seriesGap = maximum(
    ms.map((m) => factorVariances(12, 0.25, m)).map(({ series, filter }) =>
      Math.abs(series / filter - 1)
    ),
  );
  const advantage = peak(star).value / averageEssStar([1])[0].high;
  return [
    {
      chapter,
      states: "An average's relative variance is C/m.",
      computed: `From the exact law of the average, the relative error is ${
        formatResidual(averageGap)
      }.`,
      verdict: exactly(averageGap < 1e-9),
    },
    {
      chapter,
      states: "A filter's relative variance is a sum over r of m⁻ʳ(1 − 1/m)ᵀ⁻ʳ Cᵣ.",
      computed: `For independent factors, its relative gap from the closed form is ${
        formatResidual(seriesGap)
      }.`,
      verdict: exactly(seriesGap < 1e-9),
    },
    peaksAt(
      chapter,
      "For a filter the best m is typically above 1.",
      star,
      (m) => m > 1,
      ` It is at least ${formatNumber(advantage, 2)} times the average's best.`,
    ),
  ];
}
