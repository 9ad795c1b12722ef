import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { drawsAt, spreadDrawer, type SpreadSize } from "./experiments.ts";
import { spreadFigure, spreadReading } from "./spread.ts";

const DRAWS_PER_FRAME = 10;

/** Its data are the size of the notebook's own sample, so that both give the same numbers. */
const panel: Panel<SpreadSize> = {
  chapter: "particle",
  title: "The spread of the two estimators",
  invitation: "Lengthen the series, and the average falls apart long before the filter does.",
  controls: [
    slider("m", "m", [1, 2, 4, 8, 12, 16, 32, 48, 64, 128, 256, 512], 12),
    slider("T", "Observations, T", [1, 2, 5, 10, 20, 30, 50, 100], 30),
    SEED,
  ],
  *run(settings, { data }) {
    const { m, T, seed } = settings as Record<string, number>;
    const { spread, drawBoth } = spreadDrawer(m, T, seed);
    const draws = drawsAt(m, data);
    for (let done = 1; done <= draws; done++) {
      drawBoth();
      if (done % DRAWS_PER_FRAME > 0 && done < draws) continue;
      yield () => [spreadFigure([spread]), spreadReading([spread])];
    }
  },
};

export default panel;
