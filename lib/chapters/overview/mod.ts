// The overview: the paper's two studies, our guarantee in one picture, and every chapter's verdicts.
export { bibliography } from "../common/references.ts";
export { predictedCurve } from "../gp/stored.ts";
export { allFindings } from "./chapters.ts";
export { answer, onGrid } from "./curves.ts";
export { answerFigure, answerReading } from "./figures.ts";
export { default as panel } from "./panel.ts";
export { firstStudy, secondStudy } from "./studies.ts";
export { ourClaims, verdictsByChapter } from "./verdicts.ts";
