// Views as HTML and as plain text.
import { escapeMarkup } from "./escape.ts";
import type { Cell, Drawing, Figure, Table, View } from "./figure.ts";
import type { Fold, Live, Note } from "./groups.ts";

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

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

function cellHtml(cell: Cell): string {
  const words = escapeMarkup(textOf(cell));
  if (typeof cell === "string") return words;
  if (cell.href) return `<a href="${escapeMarkup(cell.href)}">${words}</a>`;
  return cell.tone ? `<strong class="${escapeMarkup(cell.tone)}">${words}</strong>` : words;
}

function kindOf(column: string[]): "prose" | "number" | "word" {
  if (column.some((words) => words.length > PROSE_LENGTH)) return "prose";
  return column.some((words) => /^[−\d(∞]/.test(words)) ? "number" : "word";
}

function tableHtml({ header, rows }: Table, caption: string): string {
  const kinds = header.map((_, j) => kindOf(rows.map((row) => textOf(row[j]))));
  const names = header.map(escapeMarkup);
  const styles = kinds.map((kind) => kind === "number" ? "text-align:right" : "text-align:left");
  const head = names.map((name, j) => `<th scope="col" style="${styles[j]}">${name}</th>`).join("");
  const body = rows.map((row) => {
    const cells = row.map((cell, j) => {
      const attributes = `class="${kinds[j]}" data-label="${names[j]}" style="${styles[j]}"`;
      return `<td ${attributes}>${cellHtml(cell)}</td>`;
    }).join("");
    return `<tr>${cells}</tr>`;
  }).join("");
  const wordy = kinds.filter((kind) => kind === "prose").length > 1 ? " wordy" : "";
  return [
    `<div class="table${wordy} ${NO_MATHS}">`,
    caption && `<p class="caption">${caption}</p>`,
    `<div class="scroll" tabindex="0"><table style="table-layout:auto;margin-left:0">`,
    `<thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div></div>`,
  ].join("");
}

function paragraphsHtml(paragraphs: string[]): string {
  return paragraphs.map((words) => `<p>${escapeMarkup(words)}</p>`).join("");
}

function noteHtml({ summary, paragraphs }: Note): string {
  const body = paragraphsHtml(paragraphs).replace(/`([^`<]+)`/g, "<code>$1</code>");
  const label = escapeMarkup(summary);
  return `<details class="note ${NO_MATHS}"><summary>${label}</summary>${body}</details>`;
}

/** A link inside a <summary> would be a control within a control, so links follow the contents. */
function foldHtml({ summary, heading, tags = [], open, views }: Fold, medium: Medium): string {
  const isLink = (tag: Cell): boolean => typeof tag !== "string" && Boolean(tag.href);
  const counts = tags.filter((tag) => !isLink(tag))
    .map((tag) => ` <span class="tag">${cellHtml(tag)}</span>`);
  const links = tags.filter(isLink).map((tag) => `<p class="more">${cellHtml(tag)}</p>`);
  return [
    open ? `<details class="fold ${NO_MATHS}" open>` : `<details class="fold ${NO_MATHS}">`,
    "<summary>",
    heading ? `<strong class="heading">${escapeMarkup(heading)}</strong> ` : "",
    `<span class="finding">${escapeMarkup(summary)}</span>`,
    ...counts,
    "</summary>",
    viewsHtml(views, medium),
    ...links,
    "</details>",
  ].join("");
}

function viewHtml(view: View, medium: Medium): string {
  switch (view.type) {
    case "figure":
    case "drawing":
      return medium.figure(view);
    case "table":
      return tableHtml(view, medium.caption?.(view) ?? escapeMarkup(view.caption));
    case "text":
      return `<div class="result ${NO_MATHS}">${paragraphsHtml(view.paragraphs)}</div>`;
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
