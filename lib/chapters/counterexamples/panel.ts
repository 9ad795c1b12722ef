import { spikedPair } from "../../models/finite.ts";
import { range } from "../../numeric/arrays.ts";
import { slider } from "../../view/live/controls.ts";
import type { Panel } from "../../view/live/panel.ts";
import { chainAt, familyMap, isPaperModel, PAPER_MODEL } from "./experiments.ts";
import { familyFigure, familyReading } from "./figures.ts";
import { matrixTable } from "./tables.ts";

const panel: Panel = {
  chapter: "counterexamples",
  title: "The family of models",
  invitation: "Pick a model to see its matrix, or raise m to shrink the region of failure.",
  controls: [
    slider("m", "m", range(1, 8), 2),
    slider("odds", "Odds, π(1)/π(2)", range(2, 16).map((k) => k / 4), PAPER_MODEL.odds),
    slider("spike", "Spike, h", range(3, 20).map((k) => k / 2), PAPER_MODEL.spike),
  ],
  *run(settings) {
    const { m, odds, spike } = settings as Record<string, number>;
    const member = { odds, spike };
    const views = [familyFigure([familyMap(m)], member), familyReading(m, member)];
    // The chapter has already shown the paper's two matrices.
    const isShownAbove = isPaperModel(member) && m <= 2;
    const matrix = isShownAbove ? [] : [matrixTable(chainAt(spikedPair(odds, spike), m))];
    yield () => [...views, ...matrix];
  },
};

export default panel;
