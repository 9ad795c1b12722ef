/**
 * What a notebook of your own needs in order to show its results.
 * @module
 */
export { adviceFigure, adviceText } from "./view/results/advice.ts";
export { show, withProgress } from "./view/jupyter/display.ts";
export { plot } from "./view/svg/drawing.ts";
export { drawsFigure } from "./view/results/draws.ts";
export { latentFigure } from "./view/results/latent.ts";
export { text } from "./view/figure.ts";
export { fold, live, note } from "./view/groups.ts";
export * as Plot from "./view/svg/observable.ts";
export { posteriorTable, runNotes } from "./view/results/posterior.ts";
export { tableOfRows as table } from "./view/rows.ts";
export { toSvg } from "./view/svg/svg_file.ts";
export { tuningReport } from "./view/results/tuning.ts";
export { figureOne } from "./view/results/sweep.ts";
