// A notebook's views as a page shows them: numbered, and drawn for each width.
import { basename } from "node:path";
import { InputError, shown } from "../../lib/check.ts";
import { document } from "../../lib/view/svg/document.ts";
import type { Drawing, Figure, Live } from "../../lib/view/figure.ts";
import { figureCsv, PANEL_MIME } from "../../lib/view/figure_data.ts";
import { type Medium, viewsHtml } from "../../lib/view/html.ts";
import { COLUMN, figureSvg, fullWidth, PHONE, SPREAD } from "../../lib/view/svg/svg.ts";
import {
  figureNamer,
  joined,
  lastingOutputs,
  type NotebookCell,
  type Output,
  viewIn,
} from "../jupyter/notebook.ts";
import { downloadTypes, figureMarkup, type Labels, tableCaption } from "../panels/captions.ts";
import { panelMarkup } from "../panels/markup.ts";
import type { Description } from "../panels/messages.ts";
import type { Embedded } from "../panels/site.ts";
import { keepDollars } from "./typeset.ts";

const SIZES = { phone: PHONE, column: COLUMN, spread: SPREAD };

/** A block of code; or the top of a table, with the line in italics before it that is its caption. */
const CODE_OR_TABLE = /^```[^]*?^```|^(?:\*([^*\n]+)\*\n\n)?(\|.*\n\| *:?-+:? *\|)/gm;

/** Each figure is drawn at every width that it may have, since one that shrank could not be read. */
function everySize(figure: Figure | Drawing): string {
  const sizes = Object.entries(SIZES).filter(([, width]) => width <= fullWidth(figure));
  return sizes.map(([name, width]) => {
    const svg = figureSvg(document, figure, { width, inherit: true });
    return `<div class="for-${name}">${svg}</div>`;
  }).join("");
}

interface Site {
  /** Of the chapter's notebook. */
  path: string;
  panels: readonly Description[];
}

export class PageOutputs {
  /** What the figures offer for download, by path. */
  readonly files: Record<string, string> = {};
  hasPanel = false;
  #labels: Labels = { figures: [], tables: [] };
  #stemOf?: (figure: Figure | Drawing) => string;
  #medium: Medium = {
    figure: (figure) => this.#figure(figure),
    caption: (table) => tableCaption(table, this.#nextTable()),
  };

  /** Without a `site` around it, a page has neither downloads nor a panel. */
  constructor(
    private readonly prefix: string,
    private readonly site?: Site,
  ) {
    this.#stemOf = site && figureNamer(site.path);
  }

  #output(output: Output): Output {
    const view = viewIn(output);
    if (!view) return output;
    const html = view.type === "live" && this.site
      ? this.#panel(view, output, this.site)
      : viewsHtml([view], this.#medium);
    return { ...output, data: { "text/html": html } };
  }

  /** A copy of a cell. Call this for each cell in order. */
  cell(cell: NotebookCell): NotebookCell {
    if (cell.cell_type === "markdown") {
      return { ...cell, source: keepDollars(this.#markdown(joined(cell.source))) };
    }
    if (!cell.outputs) return cell;
    return { ...cell, outputs: lastingOutputs(cell).map((output) => this.#output(output)) };
  }

  /** Markdown with its tables numbered too. */
  #markdown(source: string): string {
    return source.replace(CODE_OR_TABLE, (whole, caption = "", top) => {
      if (!top) return whole;
      const number = this.#nextTable();
      return `<p class="caption"><strong>Table ${number}.</strong> ${caption}</p>\n\n${top}`;
    });
  }

  #numberAfter(earlier: unknown[]): string {
    const count = earlier.length + 1;
    return this.prefix + count;
  }

  #figure(figure: Figure | Drawing): string {
    const label = { number: this.#numberAfter(this.#labels.figures), stem: this.#stemOf?.(figure) };
    this.#labels.figures.push(label);
    for (const type of label.stem ? downloadTypes(figure) : []) {
      const content = type === "csv" ? figureCsv(figure as Figure) : figureSvg(document, figure);
      this.files[`figures/${label.stem}.${type}`] = content;
    }
    const anchor = `<span id="figure-${label.number}"></span>`;
    return anchor + figureMarkup(figure, everySize(figure), label);
  }

  #nextTable(): string {
    const number = this.#numberAfter(this.#labels.tables);
    this.#labels.tables.push(number);
    return number;
  }

  #panel({ chapter, query, views }: Live, output: Output, { path, panels }: Site): string {
    const name = basename(path);
    const panel = panels.find((each) => each.chapter === chapter);
    if (!panel) {
      const wanted = shown(chapter);
      throw new InputError(`${name} shows the panel ${wanted}, but no such folder has a panel.ts.`);
    }
    if (this.hasPanel) throw new InputError(`${name} shows two live panels; a page holds one.`);
    this.hasPanel = true;
    const earlier = structuredClone(this.#labels);
    const still = viewsHtml(views, this.#medium);
    const labels = {
      figures: this.#labels.figures.slice(earlier.figures.length),
      tables: this.#labels.tables.slice(earlier.tables.length),
    };
    const { data } = output.data![PANEL_MIME] as Embedded;
    const json = JSON.stringify({ chapter, query, data, labels } satisfies Embedded);
    const safeJson = json.replaceAll("<", "\\u003c");
    const script = `<script type="application/json" id="live-data">${safeJson}</script>`;
    return panelMarkup(panel, "live", still) + script;
  }
}
