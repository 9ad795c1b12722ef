// What is done to nbconvert's page: its title block, maths, links between chapters, and contents.
import { parseHTML } from "linkedom";
import { escapeMarkup } from "../../lib/view/escape.ts";
import { isChapter } from "../jupyter/notebook.ts";
import { entryCitedBy, REFERENCES } from "../panels/citations.ts";
import { pageOf } from "./prepare.ts";
import { typesetter } from "./typeset.ts";

/** The path at the start of a link, if it is that of a notebook on this machine. */
const LOCAL_NOTEBOOK = /^(?!\/\/)[^:#?]+\.ipynb(?=$|[#?])/;

/** Tables of words stack on a phone, and each cell then carries its column's name. */
function labelCells(table: Element): void {
  const names = [...table.querySelectorAll("th")].map((cell) => cell.textContent!);
  table.querySelectorAll("td").forEach((cell, i) =>
    cell.setAttribute("data-label", names[i % names.length] ?? "")
  );
  table.classList.add("wordy");
}

/** The heading moves to the title block. So does the paragraph after it, if all of it is in italics. */
function fillTitleBlock(document: Document): void {
  const heading = document.querySelector("article .markdown h1");
  if (!heading) return;
  const opening = heading.nextElementSibling;
  const italics = opening?.querySelector("em");
  document.querySelector(".title h1")!.replaceWith(heading);
  if (!opening || italics?.textContent !== opening.textContent) return;
  opening.innerHTML = italics!.innerHTML;
  opening.className = "subtitle";
  heading.after(opening);
}

function fillContents(document: Document): void {
  const items = [...document.querySelectorAll("article .markdown h2")].map((heading) => {
    const target = escapeMarkup(encodeURI(heading.id));
    return `<li><a href="#${target}">${heading.innerHTML}</a></li>`;
  });
  for (const list of document.querySelectorAll(".sections")) list.innerHTML = items.join("");
}

/** The manual goes with no page, so a link to it gives way to its path in the project. */
function nameManualPage(link: Element, path: string): void {
  const code = link.ownerDocument.createElement("code");
  code.textContent = path;
  const isNamed = link.textContent!.includes(path);
  link.replaceWith(...link.childNodes, ...isNamed ? [] : [" (", code, ")"]);
}

function redirect(link: Element, pageFor: (notebook: string) => string): void {
  const target = link.getAttribute("href")!;
  const manualPage = target.match(/^\.\.\/(docs\/[\w-]+\.md|README\.md)/)?.[1];
  if (manualPage) nameManualPage(link, manualPage);
  else link.setAttribute("href", target.replace(LOCAL_NOTEBOOK, pageFor));
}

/** Each citation leads to its own entry, and an entry that is not there leaves it at the heading. */
function linkCitations(document: Document): void {
  for (const link of document.querySelectorAll(`article a[href="${REFERENCES}"]`)) {
    const entry = entryCitedBy(link, document);
    if (!entry) continue;
    entry.id = "ref-" + link.textContent!.trim().replace(/[^\p{L}\d]+/gu, "-").replace(/-$/, "");
    link.setAttribute("href", "#" + encodeURIComponent(entry.id));
  }
}

export interface Finish {
  /** Where a link to a notebook should lead. */
  pageFor(notebook: string): string;
  /** Refuse a formula that cannot be set, in place of showing its source in red. */
  strict: boolean;
}

export function finish(document: Document, { pageFor, strict }: Finish): void {
  document.querySelectorAll(".anchor-link").forEach((anchor) => anchor.remove());
  document.querySelectorAll(".markdown table").forEach(labelCells);
  document.querySelectorAll("pre").forEach((block) => block.setAttribute("tabindex", "0"));
  document.querySelectorAll(".markdown").forEach(typesetter(strict));
  for (const link of document.querySelectorAll("article a[href]")) redirect(link, pageFor);
  linkCitations(document);
  fillTitleBlock(document);
  fillContents(document);
}

function onSite(notebook: string): string {
  return isChapter(notebook) ? pageOf(notebook) : `notebooks/${notebook}`;
}

export function finishPage(html: string): string {
  const { document } = parseHTML(html) as unknown as { document: Document };
  finish(document, { pageFor: onSite, strict: true });
  return document.toString();
}
