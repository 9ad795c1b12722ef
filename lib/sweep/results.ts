export type { Results } from "../store/results.ts";
