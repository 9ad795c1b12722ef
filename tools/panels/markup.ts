// A panel's HTML, which is the same on the site and in JupyterLab.
import { element, escapeMarkup, tag, textElement } from "../../lib/view/escape.ts";
import type { PanelControl } from "../../lib/view/live/controls.ts";
import type { Description } from "./messages.ts";

function inputMarkup(control: PanelControl, id: string): string {
  const common = { id, name: control.name, placeholder: control.placeholder };
  switch (control.kind) {
    case "slider": {
      const range = { ...common, type: "range", min: 0, max: control.values.length - 1, step: 1 };
      return `<span class="value" aria-hidden="true"></span>` + tag("input", range);
    }
    case "number": {
      const { min, max, whole } = control;
      return tag("input", { ...common, type: "number", min, max, step: whole ? 1 : "any" });
    }
    case "choice": {
      const options = control.values.map((value) => textElement("option", {}, value));
      return element("select", common, ...options);
    }
    case "text":
      return tag("input", { ...common, type: "text" });
  }
}

function field(id: string, label: string, input: string, kind: string = ""): string {
  const words = escapeMarkup(label);
  return `<div class="control ${kind}"><label for="${id}">${words}</label>${input}</div>`;
}

/** A choice of two is a switch, and shows both of its sides. */
function controlMarkup(control: PanelControl, id: string): string {
  if (control.kind !== "choice" || control.values.length !== 2) {
    return field(id, control.label, inputMarkup(control, id));
  }
  const sides = control.values.map((value) => {
    const button = tag("input", { type: "radio", name: control.name, value });
    return element("label", {}, button, escapeMarkup(value));
  });
  const legend = textElement("legend", {}, control.label);
  return element("fieldset", { id, class: "switch" }, legend, ...sides);
}

function fileFields(id: string): string[] {
  const chooser = `<input type="file" id="${id}-file"><span class="file-name"></span>`;
  const box = `<textarea id="${id}-paste" rows="1" spellcheck="false"></textarea>`;
  return [
    field(`${id}-file`, "Choose or drop a pilot file", chooser, "pilot"),
    field(`${id}-paste`, "or paste the estimates", box, "pilot"),
  ];
}

/** `id` must be the only one of its name in the page. `still` is the HTML of the still views. */
export function panelMarkup(panel: Description, id: string, still: string): string {
  const fields = panel.controls.map((control) => controlMarkup(control, `${id}-${control.name}`));
  if (panel.takesFile) fields.unshift(...fileFields(id));
  const inputs = fields.join("\n");
  const title = escapeMarkup(panel.title.replace(/[^.?]$/, "$&."));
  const invitation = escapeMarkup(panel.invitation ?? "");
  return `<section id="${id}" class="pm-panel" aria-labelledby="${id}-title" data-state="still">
<div class="console">
<p class="about"><strong id="${id}-title">${title}</strong> ${invitation}</p>
<form autocomplete="off">${inputs}</form>
<div class="bar"><button type="button" class="pause">Run</button>
<button type="button" class="reset">Reset</button><p class="status" role="status"></p></div>
</div>
<p class="printed-settings"></p>
<div class="results"><div class="still">${still}</div><div class="stage"></div></div>
</section>`;
}
