// What a page and its worker say to each other.
import type { View } from "../../lib/view/figure.ts";
import type { Settings } from "../../lib/view/live/controls.ts";
import type { Panel, PanelInput } from "../../lib/view/live/panel.ts";

/** A panel without its computing, which only the worker has. */
export type Description = Omit<Panel, "run">;

/** What the build hands to the script of a page. */
export interface Bundled {
  /** The worker's source. A file:// page may not load a worker by URL. */
  worker: string;
  panels: Description[];
}

export interface Start {
  job: number;
  chapter: string;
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
