// Views that fold, and views that hold other views.
import { displayable } from "./displayable.ts";
import type { Fold, FoldOptions, Live, Note, View } from "./figure.ts";
import type { Panel } from "./live/panel.ts";

/** A folded aside, for commands, flags and hardware. Words in `backticks` are set as code. */
export function note(summary: string, ...paragraphs: string[]): Note {
  return displayable({ type: "note", summary, paragraphs });
}

export function fold(
  summary: string,
  views: View | readonly View[],
  options: FoldOptions = {},
): Fold {
  return displayable({ type: "fold", summary, views: [views].flat(), ...options });
}

/**
 * A chapter's panel, with the still views that it brings to life. `data` goes to the panel as JSON.
 * `start` has the still views' settings by name, such as `{ m, seed }`.
 */
export function live<Data>(
  panel: Panel<Data>,
  still: View | readonly View[],
  data?: Data,
  start: Record<string, number | string | readonly number[]> = {},
): Live {
  const query = new URLSearchParams();
  for (const [name, values] of Object.entries(start)) {
    for (const value of [values].flat()) query.append(name, String(value));
  }
  return displayable({
    type: "live",
    chapter: panel.chapter,
    views: [still].flat(),
    data,
    query: query.toString(),
  });
}

/** A view and every view inside it, in reading order. */
export function withContents(view: View): View[] {
  return "views" in view ? [view, ...view.views.flatMap(withContents)] : [view];
}
