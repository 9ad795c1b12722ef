/**
 * What a notebook of your own needs in order to show its results.
 * @module
 */
export { adviceFigure, adviceText } from "./view/advice.ts";
export { show, withProgress } from "./view/display.ts";
export { plot } from "./view/drawing.ts";
export { drawsFigure } from "./view/draws.ts";
export { text } from "./view/figure.ts";
export { fold, live, note } from "./view/groups.ts";
export * as Plot from "./view/observable.ts";
export { posteriorTable, runNotes } from "./view/posterior.ts";
export { tableOfRows as table } from "./view/rows.ts";
export { toSvg } from "./view/svg_file.ts";
export { figureOne } from "./view/sweep.ts";
