// A chapter's views as the site shows them: numbered, drawn for each width, and with downloads.
import { basename } from "node:path";
import { InputError, shown } from "../../lib/check.ts";
import { document } from "../../lib/view/svg/document.ts";
import type { Drawing, Figure, Live } from "../../lib/view/figure.ts";
import { figureCsv, PANEL_MIME } from "../../lib/view/figure_data.ts";
import { type Medium, viewsHtml } from "../../lib/view/html.ts";
import { COLUMN, figureSvg, fullWidth, PHONE, SPREAD } from "../../lib/view/svg/svg.ts";
import { figureNamer, type Output, viewIn } from "../jupyter/notebook.ts";
import { downloadTypes, figureMarkup, type Labels, tableCaption } from "../panels/captions.ts";
import { panelMarkup } from "../panels/markup.ts";
import type { Description } from "../panels/messages.ts";
import type { Embedded } from "../panels/site.ts";

const SIZES = { phone: PHONE, column: COLUMN, spread: SPREAD };

/** The top of a table, with the line in italics before it that is its caption. */
const MARKDOWN_TABLE = /^(?:\*([^*\n]+)\*\n\n)?(\|.*\n\| *:?-+:? *\|)/gm;

/** Each figure is drawn at every width that it may have, since one that shrank could not be read. */
function everySize(figure: Figure | Drawing): string {
  const sizes = Object.entries(SIZES).filter(([, width]) => width <= fullWidth(figure));
  return sizes.map(([name, width]) => {
    const svg = figureSvg(document, figure, { width, inherit: true });
    return `<div class="for-${name}">${svg}</div>`;
  }).join("");
}

export class PageOutputs {
  /** What the figures offer for download, by path. */
  readonly files: Record<string, string> = {};
  hasPanel = false;
  #labels: Labels = { figures: [], tables: [] };
  #stemOf: (figure: Figure | Drawing) => string;
  #medium: Medium = {
    figure: (figure) => this.#figure(figure),
    caption: (table) => tableCaption(table, this.#nextTable()),
  };

  constructor(
    private readonly chapter: { path: string; number: number },
    private readonly panels: readonly Description[],
  ) {
    this.#stemOf = figureNamer(chapter.path);
  }

  forSite(output: Output): Output {
    const view = viewIn(output);
    if (!view) return output;
    const html = view.type === "live" ? this.#panel(view, output) : viewsHtml([view], this.#medium);
    return { ...output, data: { "text/html": html } };
  }

  /** Markdown with its tables numbered too. */
  markdown(source: string): string {
    return source.replace(MARKDOWN_TABLE, (_, caption = "", top) => {
      const number = this.#nextTable();
      return `<p class="caption"><strong>Table ${number}.</strong> ${caption}</p>\n\n${top}`;
    });
  }

  /** Numbers include the chapter's, which keeps them apart from the paper's own Figure 1 and Table 1. */
  #numberAfter(earlier: unknown[]): string {
    const count = earlier.length + 1;
    return `${this.chapter.number}.${count}`;
  }

  #figure(figure: Figure | Drawing): string {
    const label = { number: this.#numberAfter(this.#labels.figures), stem: this.#stemOf(figure) };
    this.#labels.figures.push(label);
    for (const type of downloadTypes(figure)) {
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

  #panel({ chapter, query, views }: Live, output: Output): string {
    const name = basename(this.chapter.path);
    const panel = this.panels.find((each) => each.chapter === chapter);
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
