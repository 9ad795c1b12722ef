// A panel's controls, and their place in the URL.

export type Settings = Record<string, number | string>;

interface Labelled {
  name: string;
  label: string;
}

/** A slider stops at `values`. A link may ask for any number between them. */
export type PanelControl =
  | Labelled & { kind: "slider"; values: number[]; whole: boolean; initial: number }
  | Labelled & { kind: "number"; min: number; max: number; whole: boolean; initial: number }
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
  const value = text.trim() === "" ? NaN : Number(text), [min, max] = limitsOf(control);
  return value >= min && value <= max && (!control.whole || Number.isInteger(value))
    ? value
    : undefined;
}

export function settingsFrom(controls: readonly PanelControl[], query: string): Settings {
  const given = new URLSearchParams(query);
  return Object.fromEntries(
    controls.map((
      control,
    ) => [control.name, valueFrom(control, given.get(control.name) ?? "") ?? control.initial]),
  );
}
