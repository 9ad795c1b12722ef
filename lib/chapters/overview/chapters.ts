// The chapters whose claims the overview gathers.
import { findings as choosing } from "../choosing/mod.ts";
import { findings as continuous } from "../continuous/mod.ts";
import { findings as counterexamples } from "../counterexamples/mod.ts";
import { findings as gp } from "../gp/mod.ts";
import { findings as heat } from "../heat/mod.ts";
import { findings as particle } from "../particle/mod.ts";
import { findings as theorem } from "../theorem/mod.ts";
import type { Titled } from "./verdicts.ts";

export function allFindings(): Titled[] {
  return [
    { title: "The theorem", ...theorem() },
    { title: "Two counterexamples", ...counterexamples() },
    { title: "Continuous time", ...continuous() },
    { title: "The heat equation", ...heat() },
    { title: "The Gaussian process", ...gp() },
    { title: "Averages and particle filters", ...particle() },
    { title: "Choosing m", ...choosing() },
  ];
}
