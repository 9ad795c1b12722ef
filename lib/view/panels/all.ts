import { advisePanel } from "./advise.ts";
import { continuousPanel, counterexamplesPanel, theoremPanel } from "./finite.ts";
import type { Panel } from "./panel.ts";
import { gpPanel, heatPanel, particlePanel } from "./studies.ts";

/** A Markdown cell tagged panel:NAME is followed by that panel on the site. */
export const PANELS: Record<string, Panel> = {
  theorem: theoremPanel,
  counterexamples: counterexamplesPanel,
  continuous: continuousPanel,
  heat: heatPanel,
  gp: gpPanel,
  particle: particlePanel,
  advise: advisePanel,
};
