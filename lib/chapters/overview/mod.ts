// The overview: the answer in one picture, and every chapter's verdicts.
export { predictedCurve } from "../gp/stored.ts";
export { allFindings } from "./chapters.ts";
export { answer, onGrid } from "./curves.ts";
export { answerFigure, answerReading } from "./figures.ts";
export { default as panel } from "./panel.ts";
export { doubtViews, verdictsByChapter } from "./verdicts.ts";
