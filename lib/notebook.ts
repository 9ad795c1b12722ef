/**
 * What a notebook of your own needs in order to show its results.
 * @module
 */
export { adviceFigure, adviceText } from "./view/advice.ts";
export { show, withProgress } from "./view/display.ts";
export { text } from "./view/figure.ts";
export { figureOne } from "./view/sweep.ts";
