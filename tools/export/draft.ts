// Any notebook, a chapter or a reader's own, made ready for nbconvert to set.
import {
  codeCells,
  joined,
  type Notebook,
  type NotebookCell,
  recordedCells,
} from "../jupyter/notebook.ts";
import { settingsThatRan, staleness } from "../jupyter/record.ts";
import { PageOutputs } from "../site/outputs.ts";
import { chapterNumber, numberPrefix, titleOf } from "../site/prepare.ts";

/** What the page says around the cells. */
export interface About {
  /** The notebook's file, without its extension. */
  name: string;
  title: string;
  /** One of the project's chapters or a copy of it, as against a reader's own work. */
  isChapter: boolean;
  number?: number;
  settings: string;
  /** Why the results may not be those of the code, as a clause; or nothing. */
  staleness: string;
}

export function draftOf(name: string, notebook: Notebook): { about: About; cells: NotebookCell[] } {
  const title = titleOf(notebook) ?? name;
  const usesChapter = codeCells(notebook).some(({ source }) =>
    joined(source).includes("/lib/chapters/")
  );
  const isChapter = /^\d\d[a-z]?-/.test(name) && usesChapter;
  const number = isChapter ? chapterNumber(name) : undefined;
  const outputs = new PageOutputs(isChapter ? numberPrefix(name) : "");
  const cells = recordedCells(notebook);
  return {
    about: {
      name,
      title,
      isChapter,
      number,
      settings: settingsThatRan(cells),
      staleness: staleness(cells),
    },
    cells: notebook.cells.map((cell) => outputs.cell(cell)),
  };
}
