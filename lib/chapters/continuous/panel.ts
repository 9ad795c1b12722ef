import type { Example } from "../../models/finite.ts";
import { range } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { solveCurve } from "../common/finite.ts";
import { paths, runAt } from "./experiments.ts";
import { clockFigure, clockReading, pathFigure } from "./figures.ts";

/** Each longer path begins with the one before it, since the stream is the same. */
const DURATIONS = [1000, 4000, 16_000, 64_000];

/** Its data are the model. */
const panel: Panel<Example> = {
  chapter: "continuous",
  title: "Two clocks",
  invitation:
    "Change m or the seed. The path runs on, and its estimate closes in on the exact value.",
  controls: [slider("m", "m", range(1, 32), 2), SEED],
  *run(settings, { data: example }) {
    const { m, seed } = settings as Record<string, number>;
    const curve = solveCurve(example, m);
    const opening = pathFigure(paths(example, m, seed));
    for (const duration of DURATIONS) {
      const runs = [runAt(example, m, duration, seed)];
      yield () => [opening, clockFigure(curve, runs), clockReading(runs)];
    }
  },
};

export default panel;
