// What is done to nbconvert's page: its title block, maths, links between chapters, and contents.
import katex from "katex";
import { parseHTML } from "linkedom";
import { escapeMarkup } from "../../lib/view/escape.ts";
import { pageOf } from "./prepare.ts";

// Punctuation goes with the formula before it, or it could wrap to a line of its own.
const MATHS = /(\$\$[^$]+\$\$|\$[^$]+\$[.,;:]?)/;

function formulaHtml(formula: string): string {
  const displayMode = formula.startsWith("$$");
  const tex = formula.replace(/\$([.,;:])$/, "\\text{$1}").replaceAll("$", "");
  const html = katex.renderToString(tex, { displayMode });
  // A wide formula scrolls, so the keyboard must be able to reach it.
  return displayMode ? html.replace("<span ", '<span tabindex="0" ') : html;
}

function curlQuotes(words: string): string {
  return words.replace(/(?<=^|[\s(])"(?=\w)/g, "“").replaceAll('"', "”").replaceAll("'", "’");
}

function pieceHtml(piece: string, place: number): string {
  const isFormula = place % 2 === 1;
  return isFormula ? formulaHtml(piece) : escapeMarkup(curlQuotes(piece));
}

/** Render the maths and curl the quotes, except in code. */
function typeset(element: Element): void {
  element.normalize();
  for (const node of [...element.childNodes]) {
    if (node.nodeType === node.ELEMENT_NODE && !["CODE", "PRE"].includes(node.nodeName)) {
      typeset(node as Element);
    }
    if (node.nodeType !== node.TEXT_NODE) continue;
    const html = node.textContent!.split(MATHS).map(pieceHtml);
    const holder = element.ownerDocument.createElement("span");
    holder.innerHTML = html.join("");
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

/** The heading moves to the title block. So does the paragraph after it, if all of it is in italics. */
function fillTitleBlock(document: Document): void {
  const heading = document.querySelector("article h1")!;
  const opening = heading.nextElementSibling;
  const italics = opening?.querySelector("em");
  document.querySelector(".title h1")!.replaceWith(heading);
  if (!opening || italics?.textContent !== opening.textContent) return;
  opening.innerHTML = italics!.innerHTML;
  opening.className = "subtitle";
  heading.after(opening);
}

function fillContents(document: Document): void {
  const items = [...document.querySelectorAll("article h2")].map((heading) => {
    const target = escapeMarkup(encodeURI(heading.id));
    return `<li><a href="#${target}">${heading.innerHTML}</a></li>`;
  });
  for (const list of document.querySelectorAll(".sections")) list.innerHTML = items.join("");
}

export function finishPage(html: string): string {
  const { document } = parseHTML(html) as unknown as { document: Document };
  document.querySelectorAll(".anchor-link").forEach((anchor) => anchor.remove());
  document.querySelectorAll(".markdown table").forEach(labelCells);
  document.querySelectorAll("pre").forEach((block) => block.setAttribute("tabindex", "0"));
  document.querySelectorAll(".markdown").forEach(typeset);
  for (const link of document.querySelectorAll("article a[href]")) {
    const target = link.getAttribute("href")!;
    const onSite = target.replace(/^\d[^/#]*\.ipynb/, pageOf);
    link.setAttribute("href", onSite.replace(/^your-model\.ipynb$/, "notebooks/$&"));
  }
  fillTitleBlock(document);
  fillContents(document);
  return document.toString();
}
