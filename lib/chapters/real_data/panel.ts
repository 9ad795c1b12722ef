import { slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { efficiencyViews, MS } from "./lesson.ts";

const panel: Panel = {
  chapter: "real_data",
  title: "Two ways to spend m draws on Seeds",
  invitation: "Go from m = 1 to m = 2, and see which estimator gains.",
  controls: [slider("m", "m", MS, 8)],
  *run({ m }) {
    yield () => efficiencyViews(Number(m));
  },
};

export default panel;
