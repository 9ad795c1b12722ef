// The part of a panel where its frames are drawn.
import type { Drawing, Figure, View } from "../../lib/view/figure.ts";
import { figureCsv } from "../../lib/view/figure_data.ts";
import { type Medium, viewsHtml } from "../../lib/view/html.ts";
import { figureSvg, widthWithin } from "../../lib/view/svg/svg.ts";
import { figureMarkup, type Labels, tableCaption } from "./captions.ts";

const MIME = { svg: "image/svg+xml", csv: "text/csv" };
const LINKS = ".downloads a";
/** "Save link as" may read its address only after the reader has named the file. */
const SAVING_MILLISECONDS = 300_000;

/** Leave alone whatever has not changed, so that it keeps its focus, its scroll and its fold. */
function patch(old: Element, fresh: Element): void {
  if (old.tagName === "DETAILS") fresh.toggleAttribute("open", old.hasAttribute("open"));
  const alike = old.cloneNode().isEqualNode(fresh.cloneNode()) &&
    old.childNodes.length === fresh.childNodes.length;
  const holdsText = old.childNodes.length > old.childElementCount ||
    fresh.childNodes.length > fresh.childElementCount;
  if (alike && !holdsText) patchChildren(old, fresh);
  else if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
}

function patchChildren(old: Element, fresh: Element): void {
  const olds = [...old.children];
  const freshes = [...fresh.children];
  for (const surplus of olds.slice(freshes.length)) surplus.remove();
  freshes.forEach((child, i) => olds[i] ? patch(olds[i], child) : old.append(child));
}

export class Stage {
  #views: View[] = [];
  #figures: (Figure | Drawing)[] = [];
  /** The drawing in each figure's place. Most of a frame is the same as in the one before. */
  #drawn: { json: string; width: number; svg: string }[] = [];

  constructor(private readonly element: HTMLElement, private readonly labels: Labels) {
    // One of these comes before every way of following a link, a middle click and its menu too.
    for (const type of ["pointerdown", "contextmenu", "click"]) {
      element.addEventListener(type, (event) => {
        const link = (event.target as Element).closest<HTMLAnchorElement>(LINKS);
        if (link) this.#offerDownload(link);
      });
    }
  }

  show(views: View[] = this.#views): void {
    this.#views = views;
    this.#figures = [];
    let tables = 0;
    const medium: Medium = {
      figure: (figure) => this.#figureMarkup(figure),
      caption: (table) => tableCaption(table, this.labels.tables[tables++]),
    };
    const fresh = document.createElement("div");
    fresh.innerHTML = viewsHtml(views, medium);
    this.#keepAddresses(fresh);
    patchChildren(this.element, fresh);
    // A wide figure learns its room only once it is in the page.
    const misfit = this.#figures.some((each, i) => this.#widthOf(each, i) !== this.#drawn[i].width);
    if (misfit) requestAnimationFrame(() => this.show());
  }

  #widthOf(figure: Figure | Drawing, place: number): number {
    const holder = this.element.querySelectorAll(".picture")[place];
    return widthWithin(figure, holder?.clientWidth || this.element.parentElement!.clientWidth);
  }

  #figureMarkup(figure: Figure | Drawing): string {
    const place = this.#figures.push(figure) - 1;
    const json = JSON.stringify(figure);
    const width = this.#widthOf(figure, place);
    if (this.#drawn[place]?.json !== json || this.#drawn[place].width !== width) {
      const svg = figureSvg(document, figure, { width, inherit: true });
      this.#drawn[place] = { json, width, svg };
    }
    return figureMarkup(figure, this.#drawn[place].svg, this.labels.figures[place]);
  }

  /** Otherwise a frame would replace a link between the press of a button and its release. */
  #keepAddresses(fresh: Element): void {
    const old = this.element.querySelectorAll(LINKS);
    fresh.querySelectorAll(LINKS).forEach((link, i) => {
      if (old[i]) link.setAttribute("href", old[i].getAttribute("href")!);
    });
  }

  /** Point every download at what is on show. It is too much work for each frame of a run. */
  offerDownloads(): void {
    for (const link of this.element.querySelectorAll<HTMLAnchorElement>(LINKS)) {
      this.#offerDownload(link);
    }
  }

  #offerDownload(link: HTMLAnchorElement): void {
    const place = [...this.element.querySelectorAll("figure")].indexOf(link.closest("figure")!);
    const figure = this.#figures[place];
    const type = link.download.endsWith(".csv") ? "csv" : "svg";
    const content = type === "csv" ? figureCsv(figure as Figure) : figureSvg(document, figure);
    const earlier = link.href;
    setTimeout(() => URL.revokeObjectURL(earlier), SAVING_MILLISECONDS);
    link.href = URL.createObjectURL(new Blob([content], { type: MIME[type] }));
  }
}
