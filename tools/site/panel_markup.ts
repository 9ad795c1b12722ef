import { InputError, shown } from "../../lib/check.ts";
import { stored } from "../../lib/study/stored.ts";
import { escapeMarkup } from "../../lib/view/escape.ts";
import { PANELS } from "../../lib/chapters/panels.ts";
import type { PanelControl } from "../../lib/view/live/controls.ts";
import type { PanelData } from "./client/messages.ts";

function inputMarkup(control: PanelControl): string {
  const names = `id="live-${control.name}" name="${control.name}"`;
  switch (control.kind) {
    case "slider":
      return `<span class="value" aria-hidden="true"></span><input type="range" ${names} min="0" max="${
        control.values.length - 1
      }" step="1">`;
    case "number":
      return `<input type="number" ${names} min="${control.min}" max="${control.max}" step="${
        control.whole ? 1 : "any"
      }">`;
    case "choice":
      return `<select ${names}>${
        control.values.map((value) => `<option>${escapeMarkup(value)}</option>`).join("")
      }</select>`;
    case "text":
      return `<input type="text" ${names}>`;
  }
}

const PILOT_INPUTS =
  `<div class="control pilot"><label for="live-file">Choose or drop a pilot file</label><input type="file" id="live-file"></div>
<div class="control pilot"><label for="live-paste">or paste the estimates</label><textarea id="live-paste" rows="2" spellcheck="false"></textarea></div>`;

export function panelData(name: string): PanelData {
  if (!Object.hasOwn(PANELS, name)) {
    throw new InputError(
      `A cell is tagged with the panel ${shown(name)}; use one of ${
        Object.keys(PANELS).join(", ")
      }.`,
    );
  }
  const { controls, needs = [] } = PANELS[name];
  const studies = needs.map((folder) => [folder, stored(folder)] as const);
  return {
    name,
    controls,
    stored: Object.fromEntries(
      studies.map(([folder, { rows, settings }]) => [folder, { rows, options: settings.options }]),
    ),
  };
}

export function panelMarkup(name: string): string {
  const json = JSON.stringify(panelData(name)).replaceAll("<", "\\u003c"),
    { title, controls, takesFile } = PANELS[name];
  const inputs = controls.map((control) =>
    `<div class="control"><label for="live-${control.name}">${escapeMarkup(control.label)}</label>${
      inputMarkup(control)
    }</div>`
  );
  return `<section id="live" class="panel" aria-labelledby="live-title" data-state="waiting">
<header><p id="live-title"><span class="badge">Live</span> ${
    escapeMarkup(title)
  }</p><button type="button" class="pause">Pause</button></header>
<form autocomplete="off">${takesFile ? PILOT_INPUTS : ""}${inputs.join("\n")}</form>
<p class="status" role="status"></p><div class="stage"></div>
<script type="application/json">${json}</script></section>
<noscript><style>.panel { display: none }</style><p class="result">This live panel needs JavaScript. The rest of the page does not.</p></noscript>`;
}
