// What is done to nbconvert's page: maths, links between chapters, and the page's own contents.
import katex from "katex";
import { parseHTML } from "linkedom";
import { escapeMarkup } from "../../lib/view/escape.ts";
import { pageOf } from "./prepare.ts";

// Punctuation goes with the formula before it, or it could wrap to a line of its own.
const MATHS = /(\$\$[^$]+\$\$|\$[^$]+\$[.,;:]?)/;

function withMaths(text: string): string {
  return text.split(MATHS).map((piece, i) => {
    if (i % 2 === 0) return escapeMarkup(piece);
    const displayMode = piece.startsWith("$$"),
      html = katex.renderToString(piece.replace(/\$([.,;:])$/, "\\text{$1}").replaceAll("$", ""), {
        displayMode,
      });
    // A wide formula scrolls, so the keyboard must be able to reach it.
    return displayMode ? html.replace("<span ", '<span tabindex="0" ') : html;
  }).join("");
}

function renderMaths(element: Element): void {
  element.normalize();
  for (const node of [...element.childNodes]) {
    if (node.nodeType === node.ELEMENT_NODE && !["CODE", "PRE"].includes(node.nodeName)) {
      renderMaths(node as Element);
    }
    if (node.nodeType !== node.TEXT_NODE || !MATHS.test(node.textContent!)) continue;
    const holder = element.ownerDocument.createElement("span");
    holder.innerHTML = withMaths(node.textContent!);
    node.replaceWith(...holder.childNodes);
  }
}

/** Tables of words stack on a phone, and each cell then carries its column's name. */
function labelCells(table: Element): void {
  const names = [...table.querySelectorAll("th")].map((cell) => cell.textContent!);
  table.querySelectorAll("td").forEach((cell, i) =>
    cell.setAttribute("data-label", names[i % names.length])
  );
  table.classList.add("wordy");
}

export function finishPage(html: string): string {
  const { document } = parseHTML(html) as unknown as { document: Document };
  document.querySelectorAll(".anchor-link").forEach((anchor) => anchor.remove());
  document.querySelectorAll(".text table").forEach(labelCells);
  document.querySelectorAll("pre").forEach((block) => block.setAttribute("tabindex", "0"));
  document.querySelectorAll(".text").forEach(renderMaths);
  for (const link of document.querySelectorAll("article a[href]")) {
    link.setAttribute("href", link.getAttribute("href")!.replace(/^\d[^/#]*\.ipynb/, pageOf));
  }
  document.querySelector(".contents ol")!.innerHTML = [...document.querySelectorAll("article h2")]
    .map((heading) =>
      `<li><a href="#${escapeMarkup(encodeURI(heading.id))}">${heading.innerHTML}</a></li>`
    ).join("");
  return document.toString();
}
