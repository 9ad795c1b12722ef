// The script of the site's pages.
import { fromJson } from "../../lib/view/figure_data.ts";
import { settingsFrom } from "../../lib/view/live/controls.ts";
import { throttledAddress } from "./address.ts";
import type { Labels } from "./captions.ts";
import type { Bundled } from "./messages.ts";
import { type Choice, LivePanel } from "./mount.ts";
import { type Opening, openingOf } from "./opening.ts";

/** What a page holds for its panel. `data` is JSON. */
export interface Embedded {
  chapter: string;
  query: string;
  data: string;
  labels: Labels;
}

const SAVED_WORDS = "These are the notebook's saved results. Move a control to explore from them.";
/** In the address, the mark of settings that go with a reader's file. */
const OWN_FILE = "ownFile";

function addressOf(choice?: Choice): string {
  if (!choice) return location.pathname + "#live";
  const query = new URLSearchParams(choice.settings as Record<string, string>);
  if (choice.hasFile) query.set(OWN_FILE, "1");
  return `?${query}#live`;
}

function choiceIn(search: string, { controls, settings }: Opening): Choice | undefined {
  const query = new URLSearchParams(search);
  if (!controls.some(({ name }) => query.has(name))) return undefined;
  return { settings: settingsFrom(controls, search, settings), hasFile: query.has(OWN_FILE) };
}

export function start({ worker, panels }: Bundled): void {
  const embedded: Embedded = JSON.parse(document.getElementById("live-data")!.textContent!);
  const panel = panels.find(({ chapter }) => chapter === embedded.chapter)!;
  const opening = openingOf(panel.controls, embedded.query);
  const setAddress = throttledAddress((address) => history.replaceState(null, "", address));
  /** The query that the panel stands at, which the address may not yet have reached. */
  let search = "";
  const live = new LivePanel(document.getElementById("live")!, {
    panel,
    worker,
    data: fromJson(embedded.data),
    opening,
    eager: opening.isUsual,
    stillWords: SAVED_WORDS,
    labels: embedded.labels,
    onChange(choice): void {
      const address = new URL(addressOf(choice), location.href);
      search = address.search;
      setAddress(address.href);
    },
  });
  function followAddress(): void {
    if (location.search === search) return;
    search = location.search;
    // This takes the place of any change that is still waiting.
    setAddress(location.href);
    live.restore(choiceIn(search, opening));
  }
  followAddress();
  addEventListener("popstate", followAddress);
}
