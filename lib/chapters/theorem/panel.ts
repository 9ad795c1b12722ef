// The panels of the three chapters on finite models.
import { asymptoticVariance } from "../../diagnostics/blocks.ts";
import { analyse, conjectureRatio } from "../common/finite.ts";
import { clockedPath, stepper } from "../common/simulation.ts";
import { unitIntegrals } from "../../mcmc/poisson_clock.ts";
import { noisyWalk, spikedPair } from "../../models/finite.ts";
import { range, times } from "../../numeric/arrays.ts";
import { clockFigure, pathFigure } from "../continuous/figures.ts";
import { matrixTable, varianceTable } from "../counterexamples/figures.ts";
import { bandFigure, bandReading, traceFigure, tracePlot } from "./figures.ts";
import { text } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";

const CURVE_M = [1, 2, 3, 4, 6, 8, 11, 16, 22, 32];
const TRACE = { window: 400, stride: 40, length: 2400 };

export const theoremPanel: Panel = {
  title: "The chain and its variance",
  controls: [
    slider("m", "m", range(1, 32), 8),
    slider("noise", "Noise, var W", [0.1, 0.3, 1, 2, 5, 10, 20, 50, 100, 300], 20),
    SEED,
  ],
  paced: true,
  *run(settings) {
    const { m, noise, seed } = settings as Record<string, number>, example = noisyWalk(noise);
    const curve = CURVE_M.map((each) => analyse(example, each)),
      own = analyse(example, m),
      step = stepper(example, m, seed);
    const exact = [bandReading(curve[0], own), { ...bandFigure(example, curve, own), height: 260 }],
      xs = times(TRACE.window - TRACE.stride, step);
    while (xs.length < TRACE.length) {
      xs.push(...times(TRACE.stride, step));
      const plots = [tracePlot(`m = ${m}`, xs.slice(-TRACE.window), xs.length - TRACE.window)];
      yield () => [{ ...traceFigure([{ m, xs: [] }]), plots }, ...exact];
    }
  },
};

export const counterexamplesPanel: Panel = {
  title: "Does the conjecture fail?",
  controls: [
    slider("m", "m", range(1, 8), 2),
    slider("odds", "Odds, π(1)/π(2)", range(2, 16).map((k) => k / 4), 2),
    slider("spike", "Spike, h", range(3, 20).map((k) => k / 2), 4),
  ],
  *run(settings) {
    const { m, odds, spike } = settings as Record<string, number>,
      example = spikedPair(odds, spike),
      ratio = conjectureRatio(example, m);
    yield () => [
      text(
        `The conjecture ${ratio > 1 + 1e-9 ? "fails" : "holds"} here: V(P₁) is ${
          formatNumber(ratio)
        } times m V(Pₘ).`,
      ),
      varianceTable(
        "The exact variances.",
        [...new Set([1, m])].map((each) => analyse(example, each)),
      ),
      matrixTable(example, m),
    ];
  },
};

const PATH_SHOWN = 60;

export const continuousPanel: Panel = {
  title: "Two clocks",
  controls: [slider("m", "m", range(1, 32), 2), SEED],
  *run(settings) {
    const { m, seed } = settings as Record<string, number>,
      example = spikedPair(),
      exact = analyse(example, m);
    const curve = CURVE_M.map((each) => analyse(example, each)),
      opening = pathFigure(clockedPath(example, m, PATH_SHOWN, seed), m);
    // Each longer path begins with the one before it, since the stream is the same.
    for (const duration of [1000, 4000, 16_000, 64_000]) {
      const integrals = unitIntegrals(
          clockedPath(example, m, duration, seed),
          (x) => example.phi[x],
        ),
        own = { m, ...asymptoticVariance(integrals) };
      yield () => [
        opening,
        text(
          `Exactly, V = ${formatNumber(exact.asymptoticVariance)} in discrete time and Ṽ = ${
            formatNumber(exact.continuousVariance)
          } in continuous time.`,
          `From ${formatNumber(duration)} units of this path, Ṽ = ${
            formatInterval(own)
          }, with a 90% interval.`,
        ),
        { ...clockFigure(curve, own), height: 260 },
      ];
    }
  },
};
