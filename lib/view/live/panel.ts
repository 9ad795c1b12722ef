// A live panel is controls and a generator of frames. It runs the same in a worker and in Deno.
import type { View } from "../figure.ts";
import type { PanelControl, Settings } from "./controls.ts";

/** Drawing costs more than a step of work, so a frame is made only when someone will see it. */
export type Frame = () => View[];

export interface PanelInput<Data = unknown> {
  /** What the notebook passed to `live`. */
  data: Data;
  /** What the reader dropped or pasted. */
  file?: Uint8Array;
}

export interface Panel<Data = unknown> {
  /** The folder of lib/chapters/ whose panel.ts has this as its default export. */
  chapter: string;
  /** A sentence that suggests what to try. */
  invitation?: string;
  title: string;
  controls: PanelControl[];
  takesFile?: boolean;
  /** Show every frame, as an animation, in place of skipping to the latest. */
  paced?: boolean;
  /** A frame after each short step of work. The last depends on the settings alone. */
  run(settings: Settings, input: PanelInput<Data>): Generator<Frame>;
}
