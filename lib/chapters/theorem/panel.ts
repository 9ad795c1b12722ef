import { noisyWalk } from "../../models/finite.ts";
import { range } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { bandFigure, bandReading, traceFigure } from "./band.ts";
import { inView, shortRuns, TRACE, varianceBand } from "./experiments.ts";

const panel: Panel = {
  chapter: "theorem",
  title: "The chain and its variance",
  invitation: "Raise the noise, and watch the curve press against the bound.",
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
    const runs = shortRuns(walk, m, seed);
    for (let end = TRACE.window; end <= TRACE.length; end += TRACE.stride) {
      yield () => [...exact, traceFigure(inView(runs, end))];
    }
  },
};

export default panel;
