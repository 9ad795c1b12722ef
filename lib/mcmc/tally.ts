export { Tally } from "../guards/tally.ts";
