// Where a panel's controls start: at the settings with which its notebook was run.
import {
  type PanelControl,
  type Settings,
  settingsFrom,
  valueFrom,
} from "../../lib/view/live/controls.ts";

export interface Opening {
  /** The panel's controls, widened to reach any saved value beyond them. */
  controls: PanelControl[];
  settings: Settings;
  /** Each saved setting is one value in its control's usual range, so the panel can redraw it. */
  isUsual: boolean;
}

function widened(control: PanelControl, texts: string[]): PanelControl {
  const beyond = texts.filter((text) => valueFrom(control, text) === undefined);
  const saved = beyond.map(Number).filter(Number.isFinite);
  if (control.kind === "slider") {
    const values = [...new Set([...control.values, ...saved])].sort((a, b) => a - b);
    return { ...control, values, whole: values.every(Number.isInteger) };
  }
  if (control.kind !== "number") return control;
  return { ...control, min: Math.min(control.min, ...saved), max: Math.max(control.max, ...saved) };
}

/** `query` is the one that `live` stored. */
export function openingOf(usual: readonly PanelControl[], query: string): Opening {
  const saved = new URLSearchParams(query);
  const controls = usual.map((control) => widened(control, saved.getAll(control.name)));
  const isUsual = usual.every((control) => {
    const texts = saved.getAll(control.name);
    return texts.length <= 1 && texts.every((text) => valueFrom(control, text) !== undefined);
  });
  return { controls, settings: settingsFrom(controls, query), isUsual };
}

export function settingsInWords(controls: readonly PanelControl[], settings: Settings): string {
  const given = controls.filter(({ name }) => settings[name] !== "");
  const parts = given.map(({ name, label }) => `${label}: ${settings[name]}`).join("; ");
  return `Drawn by the page's panel, with these settings. ${parts}.`;
}
