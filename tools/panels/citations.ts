// A notebook cites a work as [Beaumont (2003)](#References). Its entry starts with the same words.

export const REFERENCES = "#References";

function wordsOf(element: Element): string {
  return element.textContent!.trim().replace(/\s+/g, " ");
}

export function entryCitedBy(link: Element, page: ParentNode): Element | undefined {
  const start = wordsOf(link) + ". ";
  const paragraphs = [...page.querySelectorAll(".result p")];
  return paragraphs.findLast((paragraph) => wordsOf(paragraph).startsWith(start));
}

/** JupyterLab has all open notebooks in one page, where the browser would go to the first one's list. */
export function followCitation(event: Event): void {
  const link = (event.target as Element).closest?.(`.jp-Notebook a[href$="${REFERENCES}"]`);
  const entry = link && entryCitedBy(link, link.closest(".jp-Notebook")!);
  if (!entry) return;
  event.preventDefault();
  event.stopPropagation();
  entry.scrollIntoView({ block: "center" });
  // Cells that come into view take their true heights, which moves the entry.
  setTimeout(() => entry.scrollIntoView({ block: "center" }), 200);
  entry.animate({ backgroundColor: ["#f0c04080", "transparent"] }, 3000);
}
