// Chapter 8: two published data sets, fitted as a user would fit them.
export { default as influenza } from "../../models/real/influenza.ts";
export { INFLUENZA_REFERENCE, SEEDS_REFERENCE } from "../../models/real/references.ts";
export { default as seeds } from "../../models/real/seeds.ts";
export { stored } from "../../store/stored.ts";
export { references } from "../common/references.ts";
export { provenanceNote } from "../common/runs.ts";
export { besideReference, epidemicFigure, noiseReading } from "./fits.ts";
export { efficiencyViews } from "./lesson.ts";
export { listing } from "./listing.ts";
export { default as panel } from "./panel.ts";
export { runBoth, runsTable } from "./runs.ts";
