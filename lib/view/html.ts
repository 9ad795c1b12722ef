// Views as HTML and as plain text.
import { element, escapeMarkup, textElement } from "./escape.ts";
import type { Cell, Drawing, Figure, Fold, Live, Note, Table, Text, View } from "./figure.ts";

/** A column whose cells run longer than this is prose, and wraps. */
const PROSE_LENGTH = 30;

/** JupyterLab would otherwise read text between dollar signs as maths. */
export const NO_MATHS = "tex2jax_ignore mathjax_ignore";

/** What differs between a notebook, the site and a live panel. */
export interface Medium {
  figure(view: Figure | Drawing): string;
  /** The HTML of a table's caption. */
  caption?(view: Table): string;
  live?(view: Live): string;
}

/** A setting such as "m = 20", or an interval such as "(0.25, 0.28)". */
const WHOLE = /(?<!\S)\S{1,6} = [−\d,.]*\d|\([−\d.,%e]+, [−\d.,%e]+\)/g;

/** Text as HTML, in which no line breaks inside a setting or an interval. */
export function wordsHtml(words: string): string {
  return escapeMarkup(words).replace(WHOLE, '<span class="whole">$&</span>');
}

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

function cellHtml(cell: Cell): string {
  if (typeof cell === "string") return wordsHtml(cell);
  const { text, href, tone } = cell;
  if (href) return textElement("a", { href }, text);
  return tone ? textElement("strong", { class: tone }, text) : escapeMarkup(text);
}

function kindOf(column: string[]): "prose" | "number" | "word" {
  if (column.some((words) => words.length > PROSE_LENGTH)) return "prose";
  return column.some((words) => /^[−\d(∞]/.test(words)) ? "number" : "word";
}

function tableHtml({ header, rows }: Table, caption: string): string {
  const kinds = header.map((_, j) => kindOf(rows.map((row) => textOf(row[j]))));
  const styles = kinds.map((kind) => kind === "number" ? "text-align:right" : "text-align:left");
  const names = header.map((name, j) =>
    textElement("th", { scope: "col", style: styles[j] }, name)
  );
  const datum = (cell: Cell, j: number): string =>
    element("td", { class: kinds[j], "data-label": header[j], style: styles[j] }, cellHtml(cell));
  const table = element(
    "table",
    { style: "table-layout:auto;margin-left:0" },
    element("thead", {}, element("tr", {}, ...names)),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map(datum)))),
  );
  const wordy = kinds.filter((kind) => kind === "prose").length > 1 ? " wordy" : "";
  return element(
    "div",
    { class: `table${wordy} ${NO_MATHS}` },
    caption && element("p", { class: "caption" }, caption),
    element("div", { class: "scroll", tabindex: 0 }, table),
  );
}

function paragraphsHtml({ paragraphs, links = [] }: Text): string {
  return paragraphs.map((words, i) => {
    const link = links[i] ? " " + cellHtml(links[i]) : "";
    return element("p", {}, wordsHtml(words), link);
  }).join("");
}

function noteHtml({ summary, paragraphs }: Note): string {
  const plain = paragraphs.map((words) => textElement("p", {}, words)).join("");
  const body = plain.replace(/`([^`<]+)`/g, "<code>$1</code>");
  const label = textElement("summary", {}, summary);
  return element("details", { class: `note ${NO_MATHS}` }, label, body);
}

function captionHtml(view: Table, medium: Medium): string {
  return medium.caption?.(view) ?? wordsHtml(view.caption);
}

/** A link inside a <summary> would be a control within a control, so links follow the contents. */
function foldHtml({ summary, heading, tags = [], open, views }: Fold, medium: Medium): string {
  const isLink = (tag: Cell): boolean => typeof tag !== "string" && Boolean(tag.href);
  const counts = tags.filter((tag) => !isLink(tag));
  const label = [
    heading ? textElement("strong", { class: "heading" }, heading) : "",
    textElement("span", { class: "finding" }, summary),
    ...counts.map((tag) => element("span", { class: "tag" }, cellHtml(tag))),
  ];
  // The summary names a table that has no caption, which then takes no number out of sight.
  const caption = (view: Table): string => view.caption && captionHtml(view, medium);
  return element(
    "details",
    { class: `fold ${NO_MATHS}`, open: open ? "open" : undefined },
    element("summary", {}, label.join(" ")),
    viewsHtml(views, { ...medium, caption }),
    ...tags.filter(isLink).map((tag) => element("p", { class: "more" }, cellHtml(tag))),
  );
}

function viewHtml(view: View, medium: Medium): string {
  switch (view.type) {
    case "figure":
    case "drawing":
      return medium.figure(view);
    case "table":
      return tableHtml(view, captionHtml(view, medium));
    case "text":
      return element("div", { class: `result ${NO_MATHS}` }, paragraphsHtml(view));
    case "note":
      return noteHtml(view);
    case "fold":
      return foldHtml(view, medium);
    case "live":
      return medium.live?.(view) ?? viewsHtml(view.views, medium);
  }
}

export function viewsHtml(views: readonly View[], medium: Medium): string {
  return views.map((view) => viewHtml(view, medium)).join("");
}

function plainTable({ caption, header, rows }: Table): string {
  const lines = [header, ...rows.map((row) => row.map(textOf))];
  const widths = header.map((_, j) =>
    Math.min(PROSE_LENGTH, Math.max(...lines.map((line) => line[j].length)))
  );
  const padded = lines.map((line) => line.map((cell, j) => cell.padEnd(widths[j])).join("  "));
  return [caption, ...padded.map((line) => line.trimEnd())].join("\n");
}

export function plainText(view: View): string {
  switch (view.type) {
    case "figure":
    case "drawing":
      return view.caption || view.alt;
    case "table":
      return plainTable(view);
    case "text":
      return view.paragraphs.join("\n");
    case "note":
      return [view.summary, ...view.paragraphs].join("\n");
    case "fold":
      return [view.summary, ...view.views.map(plainText)].join("\n");
    case "live":
      return view.views.map(plainText).join("\n");
  }
}
