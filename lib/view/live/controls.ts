// A panel's controls, and their place in the URL.

export type Settings = Record<string, number | string>;

interface Labelled {
  name: string;
  label: string;
  /** Shown in a box that is blank. */
  placeholder?: string;
}

/**
 * A slider stops at `values`, though a link may ask for any number between them. A number whose
 * initial value is "" may be left blank, and its setting is then "".
 */
export type PanelControl =
  | Labelled & { kind: "slider"; values: number[]; whole: boolean; initial: number }
  | Labelled & { kind: "number"; min: number; max: number; whole: boolean; initial: number | "" }
  | Labelled & { kind: "choice"; values: readonly string[]; initial: string }
  | Labelled & { kind: "text"; initial: string };

export function slider(
  name: string,
  label: string,
  values: number[],
  initial: number,
): PanelControl {
  return { kind: "slider", name, label, values, initial, whole: values.every(Number.isInteger) };
}

export const SEED: PanelControl = {
  kind: "number",
  name: "seed",
  label: "Seed",
  min: 0,
  max: 1e9,
  whole: true,
  initial: 1,
};

export function limitsOf(control: Extract<PanelControl, { whole: boolean }>): [number, number] {
  return control.kind === "slider"
    ? [control.values[0], control.values.at(-1)!]
    : [control.min, control.max];
}

/** The value that some text stands for, or undefined if it is nonsense for this control. */
export function valueFrom(control: PanelControl, text: string): number | string | undefined {
  if (control.kind === "text") return text.slice(0, 100);
  if (control.kind === "choice") return control.values.includes(text) ? text : undefined;
  if (text.trim() === "") return control.initial === "" ? "" : undefined;
  const value = Number(text);
  const [min, max] = limitsOf(control);
  const fits = value >= min && value <= max && (!control.whole || Number.isInteger(value));
  return fits ? value : undefined;
}

/** The settings in a URL's query: the last of a list, or the default where none is usable. */
export function settingsFrom(
  controls: readonly PanelControl[],
  query: string,
  defaults: Settings = {},
): Settings {
  const given = new URLSearchParams(query);
  const settings: Settings = {};
  for (const control of controls) {
    const text = given.getAll(control.name).at(-1);
    const value = text === undefined ? undefined : valueFrom(control, text);
    settings[control.name] = value ?? defaults[control.name] ?? control.initial;
  }
  return settings;
}
