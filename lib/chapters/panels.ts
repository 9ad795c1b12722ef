import { advisePanel } from "./choosing/panel.ts";
import { continuousPanel, counterexamplesPanel, theoremPanel } from "./theorem/panel.ts";
import type { Panel } from "../view/live/panel.ts";
import { gpPanel, heatPanel, particlePanel } from "./gp/panel.ts";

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
