import { range } from "../../numeric/arrays.ts";
import { SEED, slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { NOISES } from "../primer/panel.ts";
import { stagesOf } from "../primer/race.ts";
import { raceViews } from "../primer/race_views.ts";

const panel: Panel = {
  chapter: "overview",
  title: "The race",
  invitation: "Two samplers get equal time. One uses a single estimate, and the other averages " +
    "m. Try to make the average win: raise the noise, or give each iteration a start-up cost.",
  controls: [
    slider("m", "Estimates, m", [...range(2, 10), 15, 20, 30], 10),
    slider("noise", "Noise, σ", NOISES, 20),
    slider("startup", "Start-up cost", [0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100], 0),
    SEED,
  ],
  paced: true,
  *run(settings) {
    const { m, noise, startup, seed } = settings as Record<string, number>;
    for (const race of stagesOf({ m, noise, startup, seed })) yield () => raceViews(race);
  },
};

export default panel;
