// The overview: the primer's race, and the paper's two studies.
export { references } from "../common/references.ts";
export { race, raceViews } from "../primer/mod.ts";
export { default as panel } from "./panel.ts";
export { firstStudy, secondStudy } from "./studies.ts";
