// The part of a panel where its frames are drawn.
import type { Drawing, Figure, View } from "../../lib/view/figure.ts";
import { figureCsv } from "../../lib/view/figure_data.ts";
import { type Medium, viewsHtml } from "../../lib/view/html.ts";
import { figureSvg, widthWithin } from "../../lib/view/svg/svg.ts";
import { figureMarkup, type Labels, tableCaption } from "./captions.ts";

const MIME = { svg: "image/svg+xml", csv: "text/csv" };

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
  #download = "";

  constructor(private readonly element: HTMLElement, private readonly labels: Labels) {
    element.addEventListener("click", (event) => this.#offerDownload(event.target as Element));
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

  /** A link is to the still figure's file until it is clicked; then it is to what is on show. */
  #offerDownload(target: Element): void {
    const link = target.closest<HTMLAnchorElement>(".downloads a");
    if (!link) return;
    const place = [...this.element.querySelectorAll("figure")].indexOf(link.closest("figure")!);
    const figure = this.#figures[place];
    const type = link.download.endsWith(".csv") ? "csv" : "svg";
    const content = type === "csv" ? figureCsv(figure as Figure) : figureSvg(document, figure);
    URL.revokeObjectURL(this.#download);
    this.#download = URL.createObjectURL(new Blob([content], { type: MIME[type] }));
    link.href = this.#download;
  }
}
