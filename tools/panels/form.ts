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
      } else inputOf(control).value = String(value);
      inputOf(control).removeAttribute("aria-invalid");
    }
  }

  function read(): Settings | string {
    const settings: Settings = {};
    const faults = [];
    for (const control of controls) {
      const input = inputOf(control);
      const text = control.kind === "slider" ? String(sliders[control.name]) : input.value;
      // A number box gives "" for what it cannot read, which must not pass for a blank.
      const value = input.validity.badInput ? undefined : valueFrom(control, text);
      input.setAttribute("aria-invalid", String(value === undefined));
      if (value !== undefined) settings[control.name] = value;
      else if ("whole" in control) faults.push(faultOf(control, text));
    }
    return faults[0] ?? settings;
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  for (const control of controls) {
    const input = inputOf(control);
    // The saved settings may have widened a control since its markup was made.
    if (control.kind === "slider") input.max = String(control.values.length - 1);
    input.addEventListener("input", () => {
      if (control.kind === "slider") setSlider(control, control.values[Number(input.value)]);
      changed();
    });
  }
  return { read, write };
}
