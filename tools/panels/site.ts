// The script of the site's pages.
import { fromJson } from "../../lib/view/figure_data.ts";
import { settingsFrom } from "../../lib/view/live/controls.ts";
import { throttledAddress } from "./address.ts";
import type { Labels } from "./captions.ts";
import type { Bundled } from "./messages.ts";
import { LivePanel } from "./mount.ts";

/** What a page holds for its panel. `data` is JSON. */
export interface Embedded {
  chapter: string;
  query: string;
  data: string;
  labels: Labels;
}

export function start({ worker, panels }: Bundled): void {
  const embedded: Embedded = JSON.parse(document.getElementById("live-data")!.textContent!);
  const panel = panels.find(({ chapter }) => chapter === embedded.chapter)!;
  const opening = settingsFrom(panel.controls, embedded.query);
  const setAddress = throttledAddress((address) => history.replaceState(null, "", address));
  new LivePanel(document.getElementById("live")!, {
    panel,
    worker,
    data: fromJson(embedded.data),
    opening,
    linked: settingsFrom(panel.controls, location.search, opening),
    eager: true,
    labels: embedded.labels,
    onChange(settings): void {
      const query = new URLSearchParams(settings as Record<string, string>);
      setAddress(`?${query}#live`);
    },
  });
}
