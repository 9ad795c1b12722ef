// The panels of the three chapters that sample a larger model.
import { Chain } from "../../study/chain.ts";
import { interpolate, peak, underCost } from "../../advice/efficiency.ts";
import { costOf, mixingOf } from "./experiments.ts";
import { iterationsWithin } from "../common/simulation.ts";
import { type SummaryRow, summaryRows } from "../../diagnostics/summary.ts";
import { estimatorOf, type Study } from "../../mcmc/study.ts";
import gpStudy, { type GpOptions } from "../../models/gp/study.ts";
import heatStudy, { heatProblem } from "../../models/heat/study.ts";
import { kalmanLogLikelihood, observations, stateSpaceStudy } from "../../models/state_space.ts";
import { range } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { efficiencyPlot } from "./efficiency_figures.ts";
import { perThousand, posteriorPlot, tableOnePlot } from "../heat/figures.ts";
import { spreadFigure, spreadText } from "../particle/figures.ts";
import { ownRunText } from "../common/runs.ts";
import { againstM, type Datum, figure, layer, text, type View, yours } from "../../view/figure.ts";
import { formatNumber, formatShare } from "../../view/format.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";

const STEP_MILLISECONDS = 20;

/** The studies start at the posterior mean, and a warm-up would delay the first picture. */
function liveChain(study: Study, m: number, seed: number, iterations: number): Chain<number[]> {
  return new Chain(
    { ...study, warmup: 0 },
    { m, seed, replicate: 1, iterations },
    () => performance.now() / 1000,
  );
}

function rowsSoFar(chain: Chain<number[]>): SummaryRow[] {
  return summaryRows({ ...chain.run, iterations: chain.done }, chain.result());
}

export const heatPanel: Panel = {
  title: "The initial field, sampled",
  controls: [
    slider("m", "m", [...range(1, 10), 20, 50, 100], 3),
    slider("sigma", "Noise, σ", [0.01, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5], 0.01),
    SEED,
  ],
  needs: ["heat-noisy"],
  *run(settings, { stored }) {
    const { m, sigma, seed } = settings as Record<string, number>,
      options = { sigma, solver: "direct" } as const,
      problem = heatProblem(options);
    const chain = liveChain(heatStudy(options), m, seed, iterationsWithin(m, 5e6, 20));
    const noisy = layer(
      "curve",
      "stored, σ = 1",
      "green",
      againstM(perThousand(stored["heat-noisy"].rows)),
      { symbol: "triangle" },
    );
    const draw = (rows: SummaryRow[]): View[] => [
      figure({
        name: "heat",
        caption: "The posterior mean and central 90% range, and ESS* with its 90% interval.",
        alt:
          "The sampled posterior over the exact band, and this run's ESS* beside the paper's Table 1.",
        plots: [posteriorPlot(problem, rows), tableOnePlot([noisy], rows)],
      }),
      ownRunText(rows),
    ];
    while (chain.done < chain.run.iterations) {
      chain.advance(STEP_MILLISECONDS);
      yield () => draw(rowsSoFar(chain));
    }
  },
};

const TRACE_POINTS = 400;

export const gpPanel: Panel = {
  title: "The 144-site chain",
  controls: [
    slider("m", "m", [1, 2, 3, 4, 5, 10, 20, 40, 100, 200, 400, 1000, 2000, 4000], 100),
    slider(
      "startup",
      "Start-up, c₀/c₁",
      [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000],
      50,
    ),
    slider("cores", "Cores", [1, 2, 4, 8, 16, 32, 64, 128], 1),
    SEED,
  ],
  needs: ["gp"],
  *run(settings, { stored: { gp } }) {
    const { m, startup, cores, seed } = settings as Record<string, number>,
      cost = { startup, perSample: 1 },
      measured = costOf(gp.rows);
    const mixing = mixingOf(gp.rows),
      curve = underCost(mixing, cost, cores),
      own = interpolate(curve, m),
      efficiency = efficiencyPlot(mixing, cost, cores);
    const iterations = iterationsWithin(m, 2e6, 50),
      stride = Math.ceil(iterations / TRACE_POINTS),
      trace: Datum[] = [];
    const chain = liveChain(gpStudy(gp.options as unknown as GpOptions), m, seed, iterations);
    const verdict = text(
      `The best stored m at these costs is ${peak(curve).m}. Your m = ${m} gives ${
        formatShare(own)
      } of that efficiency. Our code's own c₀/c₁ is ${
        formatNumber(measured.startup / measured.perSample, 2)
      }.`,
    );
    const tracePlot = {
      x: { label: "Iteration", include: [0, iterations] },
      y: { label: "μ", include: [-1, 2] },
      layers: [layer("step", "μ", "red", trace, { unlisted: true })],
    };
    while (chain.done < iterations) {
      chain.advance(Infinity, Math.min(iterations, chain.done + stride));
      trace.push({ x: chain.done, y: chain.x[0] });
      yield () => [
        figure({
          name: "gp",
          caption:
            "The intercept's trace, and the stored runs' efficiency at the chosen costs, with 90% intervals.",
          alt: "A trace of the intercept, beside efficiency against m.",
          plots: [tracePlot, { ...efficiency, layers: [...efficiency.layers, yours(own)] }],
        }),
        verdict,
        ownRunText(rowsSoFar(chain)),
      ];
    }
  },
};

export const particlePanel: Panel = {
  title: "The spread of the two estimators",
  controls: [
    slider("m", "m", [1, 2, 4, 8, 12, 16, 32, 64, 128, 256], 12),
    slider("T", "Observations, T", [1, 2, 5, 10, 20, 30, 50, 100], 30),
    SEED,
  ],
  *run(settings) {
    const { m, T, seed } = settings as Record<string, number>,
      errors = { average: [] as number[], filter: [] as number[] };
    const methods = (["average", "filter"] as const).map((method) => {
      const study = stateSpaceStudy(method, T),
        estimate = estimatorOf(study, m),
        rng = stream(seed, method, m);
      const exact = kalmanLogLikelihood(observations(T), study.start[0]);
      return () => errors[method].push(estimate(study.start, rng) - exact);
    });
    for (
      const count = Math.min(10_000, iterationsWithin(m * T, 4e6));
      errors.filter.length < count;
    ) {
      for (let i = 0; i < 5; i++) methods.forEach((drawOne) => drawOne());
      yield () => [spreadFigure(errors), spreadText(errors)];
    }
  },
};
