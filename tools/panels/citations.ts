// A notebook cites a work as [Beaumont (2003)](#References). Its entry starts with the same words.

export const REFERENCES = "#References";
const MOST_ATTEMPTS = 20;

function wordsOf(element: Element): string {
  return element.textContent!.trim().replace(/\s+/g, " ");
}

export function entryCitedBy(link: Element, page: ParentNode): Element | undefined {
  const start = wordsOf(link) + ". ";
  const paragraphs = [...page.querySelectorAll(".result p")];
  return paragraphs.findLast((paragraph) => wordsOf(paragraph).startsWith(start));
}

/** JupyterLab fills in cells as they come into view, so the entry may be missing at first, and may move. */
async function scrollToEntry(link: Element, notebook: Element): Promise<void> {
  let settled = 0;
  for (let attempt = 0; attempt < MOST_ATTEMPTS && settled < 3; attempt++) {
    const entry = entryCitedBy(link, notebook);
    const target = entry ?? [...notebook.querySelectorAll(".jp-Cell")].at(-1)!;
    const before = target.getBoundingClientRect().top;
    target.scrollIntoView({ block: "center" });
    const stayed = Math.abs(target.getBoundingClientRect().top - before) < 1;
    settled = entry && stayed ? settled + 1 : 0;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  entryCitedBy(link, notebook)?.animate({ backgroundColor: ["#f0c04080", "transparent"] }, 3000);
}

/** JupyterLab has all open notebooks in one page, where the browser would go to the first one's list. */
export function followCitation(event: Event): void {
  const link = (event.target as Element).closest?.(`.jp-Notebook a[href="${REFERENCES}"]`);
  if (!link) return;
  event.preventDefault();
  event.stopPropagation();
  scrollToEntry(link, link.closest(".jp-Notebook")!);
}
