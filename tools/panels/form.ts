// A panel's inputs, and the settings that they stand for.
import {
  limitsOf,
  type PanelControl,
  type Settings,
  valueFrom,
} from "../../lib/view/live/controls.ts";

export interface Form {
  /** The settings as they stand, or else a sentence on the first input that is not usable. */
  read(): Settings | string;
  write(settings: Settings): void;
}

function faultOf(control: Extract<PanelControl, { whole: boolean }>, text: string): string {
  const [min, max] = limitsOf(control).map((limit) => limit.toLocaleString("en", LIMITS));
  const kind = control.whole ? "a whole number" : "a number";
  const given = text === "" ? "not a number" : `"${text}"`;
  return `${control.label} is ${given}; use ${kind} from ${min} to ${max}.`;
}

const LIMITS = { maximumSignificantDigits: 10 };

export function bindForm(
  form: HTMLFormElement,
  controls: PanelControl[],
  changed: () => void,
): Form {
  const inputOf = ({ name }: PanelControl): HTMLInputElement =>
    form.querySelector(`[name="${name}"]`)!;
  /** What holds a control's value: its input, or a switch's two buttons together. */
  const holderOf = ({ name }: PanelControl): { value: string } =>
    form.elements.namedItem(name) as HTMLInputElement | RadioNodeList;
  // A slider may stand for a value between its stops, which the input cannot hold.
  const sliders: Settings = {};

  function setSlider(control: PanelControl, value: number | string): void {
    sliders[control.name] = value;
    inputOf(control).setAttribute("aria-valuetext", String(value));
    inputOf(control).parentElement!.querySelector(".value")!.textContent = String(value);
  }

  function write(settings: Settings): void {
    for (const control of controls) {
      const value = settings[control.name];
      if (control.kind === "slider") {
        inputOf(control).value = String(control.values.findIndex((stop) => stop >= Number(value)));
        setSlider(control, value);
      } else holderOf(control).value = String(value);
      inputOf(control).removeAttribute("aria-invalid");
    }
  }

  function read(): Settings | string {
    const settings: Settings = {};
    const faults = [];
    for (const control of controls) {
      const input = inputOf(control);
      const text = control.kind === "slider"
        ? String(sliders[control.name])
        : holderOf(control).value;
      // A number box gives "" for what it cannot read, which must not pass for a blank.
      const value = input.validity.badInput ? undefined : valueFrom(control, text);
      input.setAttribute("aria-invalid", String(value === undefined));
      if (value !== undefined) settings[control.name] = value;
      else if ("whole" in control) faults.push(faultOf(control, text));
    }
    return faults[0] ?? settings;
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", (event) => {
    const input = event.target as HTMLInputElement;
    const control = controls.find(({ name }) => name === input.name);
    if (!control) return;
    if (control.kind === "slider") setSlider(control, control.values[Number(input.value)]);
    changed();
  });
  // The saved settings may have widened a slider since its markup was made.
  for (const control of controls) {
    if (control.kind === "slider") inputOf(control).max = String(control.values.length - 1);
  }
  return { read, write };
}
