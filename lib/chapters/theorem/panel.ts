import { noisyWalk } from "../../models/finite.ts";
import { range, times } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { stepper } from "../common/simulation.ts";
import { bandFigure, bandReading, traceFigure } from "./band.ts";
import { TRACE, varianceBand } from "./experiments.ts";

const panel: Panel = {
  chapter: "theorem",
  title: "The chain and its variance",
  invitation: "Raise the noise, and watch the curve press against Theorem 1's bound.",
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
    const visits = times(TRACE.length, stepper(walk, m, seed));
    for (let end = TRACE.window; end <= TRACE.length; end += TRACE.stride) {
      const first = end - TRACE.window;
      yield () => [...exact, traceFigure([{ m, visits: visits.slice(first, end), first }])];
    }
  },
};

export default panel;
