// Views that fold, and views that hold other views.
import { displayable } from "./displayable.ts";
import type { Cell, View } from "./figure.ts";
import type { Panel } from "./live/panel.ts";

export interface Note {
  type: "note";
  summary: string;
  paragraphs: string[];
}

export interface FoldOptions {
  open?: boolean;
  /** A few words above the summary, such as a chapter's name. */
  heading?: string;
  /** Short counts or links after the summary, which show while it is folded. */
  tags?: Cell[];
}

export interface Fold extends FoldOptions {
  type: "fold";
  summary: string;
  views: View[];
}

export interface Live {
  type: "live";
  /** The folder of lib/chapters/ that holds the panel. */
  chapter: string;
  /** What stands there until the panel runs, and in print. */
  views: View[];
  data?: unknown;
  /** Where the controls start, as a URL's query. */
  query: string;
}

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
 * `start` sets controls by name, such as `{ m, seed }`; of a list, the last is taken.
 */
export function live<Data>(
  panel: Panel<Data>,
  still: View | readonly View[],
  data?: Data,
  start: Record<string, number | string | readonly number[]> = {},
): Live {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(start)) query.set(name, String([value].flat().at(-1)));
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
