import { noisyWalk } from "../../models/finite.ts";
import { range, times } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { stepper } from "../common/simulation.ts";
import { bandFigure, bandReading, traceFigure } from "./band.ts";
import { varianceBand } from "./experiments.ts";

/** In iterations: how many are in view, how many each frame adds, and where the run ends. */
const TRACE = { window: 800, stride: 40, length: 2800 };

const panel: Panel = {
  chapter: "theorem",
  title: "The chain and its variance",
  invitation: "Raise the noise, and watch the curve press against the floor.",
  controls: [
    slider("m", "m", [...range(1, 32), 40, 50, 64, 80, 100], 8),
    slider("noise", "Noise, var W", [0.1, 0.3, 1, 2, 5, 10, 20, 50, 100, 300], 20),
    SEED,
  ],
  paced: true,
  *run(settings) {
    const { m, noise, seed } = settings as Record<string, number>;
    const walk = noisyWalk(noise);
    const band = varianceBand(walk, m);
    const exact = [bandFigure(band), bandReading(band)];
    const step = stepper(walk, m, seed);
    const xs = times(TRACE.window - TRACE.stride, step);
    while (xs.length < TRACE.length) {
      xs.push(...times(TRACE.stride, step));
      const trace = { m, xs: xs.slice(-TRACE.window), first: xs.length - TRACE.window };
      yield () => [...exact, traceFigure([trace])];
    }
  },
};

export default panel;
