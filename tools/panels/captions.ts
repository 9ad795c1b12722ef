// Figures and tables with their numbers and downloads, whether still or live.
import type { Drawing, Figure, Table } from "../../lib/view/figure.ts";
import { wordsHtml } from "../../lib/view/html.ts";

export interface FigureLabel {
  /** Such as "5.2". */
  number: string;
  /** The name of its files, without the extension. An exported page has no files. */
  stem?: string;
}

/** The numbers that a panel's figures and tables take over from the still ones, in order. */
export interface Labels {
  figures: FigureLabel[];
  tables: string[];
}

/** A reader's own plot holds no data, and nor does a diagram. */
export function downloadTypes(figure: Figure | Drawing): string[] {
  const hasData = figure.type === "figure" && figure.plots.some((plot) => !plot.bare);
  return hasData ? ["svg", "csv"] : ["svg"];
}

function downloads(figure: Figure | Drawing, { number, stem }: FigureLabel): string {
  if (!stem) return "";
  const links = downloadTypes(figure).map((type) => {
    const name = type.toUpperCase();
    const label = `aria-label="Figure ${number} as ${name}"`;
    return `<a href="figures/${stem}.${type}" download="${stem}.${type}" ${label}>${name}</a>`;
  }).join(" ");
  return `<span class="downloads">${links}</span>`;
}

export function figureMarkup(figure: Figure | Drawing, svgs: string, label?: FigureLabel): string {
  const words = wordsHtml(figure.caption);
  const caption = label
    ? [`<strong>Figure ${label.number}.</strong>`, words, downloads(figure, label)].join(" ")
    : words;
  const kind = figure.type === "figure" && figure.wide ? ' class="wide"' : "";
  return `<figure${kind}><div class="picture">${svgs}</div><figcaption>${caption}</figcaption></figure>`;
}

export function tableCaption({ caption }: Table, number?: string): string {
  const words = wordsHtml(caption);
  return number ? `<strong>Table ${number}.</strong> ${words}` : words;
}
