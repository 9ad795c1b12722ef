import { range } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { film, frameOf, IN_VIEW, LAST_SHOWN } from "./picture.ts";

export const NOISES = [0.1, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50];

/** For each frame that an iteration stays on show, whether its proposal's fate is known. */
const DECIDED = [false, false, false, true, true, true, true];

const panel: Panel = {
  chapter: "primer",
  title: "The sampler at work",
  invitation: "Raise the noise, and watch the histogram. Then choose to redraw.",
  controls: [
    slider("m", "Estimates, m", [...range(1, 10), 15, 20, 30, 50, 100], 10),
    slider("noise", "Noise, σ", NOISES, 20),
    {
      kind: "choice",
      name: "estimate",
      label: "The estimate at x",
      values: ["keep", "redraw"],
      initial: "keep",
    },
    SEED,
  ],
  paced: true,
  *run(settings) {
    const { m, noise, seed } = settings as Record<string, number>;
    const reel = film({ m, noise, redraw: settings.estimate === "redraw" }, seed);
    for (const number of range(IN_VIEW, LAST_SHOWN)) {
      for (const decided of DECIDED) yield () => frameOf(reel, number, decided);
    }
  },
};

export default panel;
