// The 144-site chain, beside the predicted efficiency at any cost.
import gpStudy, { type GpOptions } from "../../models/gp/study.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { lengthAt, runInSteps } from "../common/short_run.ts";
import { costWithRatio, type Prediction } from "./curve.ts";
import { trialViews } from "./trial.ts";

export interface GpPanelData {
  options: GpOptions;
  curve: Prediction[];
}

const LENGTH = { iterations: 10_000, maxSamples: 500_000 };
const RATIOS = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

const panel: Panel<GpPanelData> = {
  chapter: "gp",
  title: "The 144-site chain",
  invitation: "Lower m and watch the chain stick. Change the start-up cost, and the best m moves.",
  controls: [
    slider("m", "m", [1, 2, 3, 4, 5, 10, 20, 40, 100, 200, 400, 1000, 2000, 4000], 100),
    slider("startup", "Start-up, c₀/c₁", RATIOS, 50),
    SEED,
  ],
  *run(settings, { data }) {
    const { m, startup, seed } = settings as Record<string, number>;
    const setting = { curve: data.curve, cost: costWithRatio(startup) };
    const iterations = lengthAt(m, LENGTH);
    for (const soFar of runInSteps(gpStudy(data.options), m, iterations, seed)) {
      yield () => trialViews([soFar()], setting);
    }
  },
};

export default panel;
