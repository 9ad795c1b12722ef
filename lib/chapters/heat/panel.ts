// The chain beside the exact posterior, at any m and any strength of noise.
import heatStudy, { type HeatOptions, heatProblem } from "../../models/heat/study.ts";
import { range } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { lengthAt, runInSteps, type RunLength } from "../common/short_run.ts";
import { posteriorFigure, posteriorReading } from "./model_figures.ts";

/** Its data are the length of the notebook's own runs, so that both give the same numbers. */
const panel: Panel<RunLength> = {
  chapter: "heat",
  title: "The initial field, sampled",
  invitation: "At the paper's σ, m changes almost nothing. Raise σ until the chain sticks, " +
    "then raise m to free it.",
  controls: [
    slider("m", "m", [...range(1, 10), 20, 50, 100, 300, 1000], 3),
    slider("sigma", "Noise, σ", [0.01, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2], 0.01),
    slider("sensorNoise", "Sensor noise", [0.15, 0.2, 0.28, 0.4, 0.6], 0.28),
    SEED,
  ],
  *run(settings, { data }) {
    const { m, sigma, sensorNoise, seed } = settings as Record<string, number>;
    const options: Partial<HeatOptions> = {
      sigma,
      sensorNoise,
      solver: "direct",
    };
    const problem = heatProblem(options);
    for (const soFar of runInSteps(heatStudy(options), m, lengthAt(m, data), seed)) {
      yield () => {
        const runs = [soFar()];
        return [posteriorFigure(problem, runs), posteriorReading(problem, runs)];
      };
    }
  },
};

export default panel;
