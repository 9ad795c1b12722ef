// What a page and its worker say to each other.
import type { View } from "../../../lib/view/figure.ts";
import type { PanelControl, Settings } from "../../../lib/view/live/controls.ts";
import type { PanelInput } from "../../../lib/view/live/panel.ts";

/** Embedded in the page, beside the panel. */
export interface PanelData {
  name: string;
  controls: PanelControl[];
  stored: PanelInput["stored"];
}

export interface Start {
  job: number;
  name: string;
  settings: Settings;
  input: PanelInput;
}

export type Request = Start | { paused: boolean };

export interface Reply {
  job: number;
  views?: View[];
  done?: boolean;
  error?: string;
}
