// A panel's inputs, kept in step with the URL.
import {
  limitsOf,
  type PanelControl,
  type Settings,
  settingsFrom,
  valueFrom,
} from "../../../lib/view/live/controls.ts";

function display(form: HTMLFormElement, control: PanelControl, value: number | string): void {
  const input = form.elements.namedItem(control.name) as HTMLInputElement;
  if (control.kind !== "slider") return void (input.value = String(value));
  input.value = String(control.values.findIndex((stop) => stop >= Number(value)));
  input.setAttribute("aria-valuetext", String(value));
  input.closest(".control")!.querySelector(".value")!.textContent = String(value);
}

/** The settings, which this keeps up to date. `changed` hears of each change, or of why one was refused. */
export function bindControls(
  form: HTMLFormElement,
  controls: PanelControl[],
  changed: (fault?: string) => void,
): Settings {
  const settings = settingsFrom(controls, location.search);
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const control of controls) {
    const input = form.elements.namedItem(control.name) as HTMLInputElement;
    display(form, control, settings[control.name]);
    input.addEventListener("input", () => {
      const value = control.kind === "slider"
        ? control.values[Number(input.value)]
        : valueFrom(control, input.value);
      input.setAttribute("aria-invalid", String(value === undefined));
      if (value === undefined && control.kind === "number") {
        return changed(
          `${control.label} is "${input.value}"; use a ${
            control.whole ? "whole " : ""
          }number from ${limitsOf(control).join(" to ")}.`,
        );
      }
      settings[control.name] = value!;
      if (control.kind === "slider") display(form, control, value!);
      changed();
      history.replaceState(
        null,
        "",
        `?${new URLSearchParams(settings as Record<string, string>)}#live`,
      );
    });
  }
  return settings;
}
