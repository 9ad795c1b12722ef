// Any notebook, a chapter or a reader's own, made ready for nbconvert to set.
import { codeCells, joined, type Notebook, type NotebookCell } from "../jupyter/notebook.ts";
import { PageOutputs } from "../site/outputs.ts";
import { chapterNumber, numberPrefix, settingsOf, titleOf } from "../site/prepare.ts";

/** What the page says around the cells. */
export interface About {
  /** The notebook's file, without its extension. */
  name: string;
  title: string;
  /** One of the project's chapters or a copy of it, as against a reader's own work. */
  isChapter: boolean;
  number?: number;
  settings: string;
}

export function draftOf(name: string, notebook: Notebook): { about: About; cells: NotebookCell[] } {
  const title = titleOf(notebook) ?? name;
  const usesChapter = codeCells(notebook).some(({ source }) =>
    joined(source).includes("/lib/chapters/")
  );
  const isChapter = /^\d\d[a-z]?-/.test(name) && usesChapter;
  const number = isChapter ? chapterNumber(name) : undefined;
  const outputs = new PageOutputs(isChapter ? numberPrefix(name) : "");
  return {
    about: { name, title, isChapter, number, settings: settingsOf(notebook) },
    cells: notebook.cells.map((cell) => outputs.cell(cell)),
  };
}
