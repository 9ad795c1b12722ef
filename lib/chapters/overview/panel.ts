import { range } from "../../numeric/arrays.ts";
import { slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { answer, type Inefficiencies } from "./curves.ts";
import { answerFigure, answerReading } from "./figures.ts";

const STARTUPS = [0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100, 150, 200, 300, 500, 700, 1000];

/** Its data are the Gaussian process's predicted curve. */
const panel: Panel<Inefficiencies> = {
  chapter: "overview",
  title: "The best m",
  invitation: "Move the peak, and then try to push a curve into the shade.",
  controls: [
    slider("startup", "Start-up cost in samples, c₀/c₁", STARTUPS, 40),
    slider("noise", "Noise: sd of the log of an estimate", range(1, 12).map((k) => k / 4), 1.5),
  ],
  *run(settings, { data }) {
    const { startup, noise } = settings as Record<string, number>;
    const curves = answer({ startup, noise }, data);
    yield () => [answerFigure(curves), answerReading(curves)];
  },
};

export default panel;
