// Cells wait their turn here, and not in the Deno kernel, which would run them all even after an
// error or a Stop, on whatever values were left from before.
import type { Cell, RunCell, RunOptions, SessionContext } from "./jupyterlab.ts";

const ERROR_OUTPUT = '[data-mime-type$=".stderr"]';
const DRAWING_MILLISECONDS = 300;

/** Leave a cell with no result, and with no record of one. */
function clear({ isDisposed, model }: Cell): void {
  if (isDisposed) return;
  model.clearExecution();
  model.deleteMetadata("ran");
}

/** Run All has scrolled to the foot of the notebook. */
function reveal(cell: Cell): void {
  if (cell.isDisposed) return;
  const notebook = cell.parent;
  notebook.activeCellIndex = notebook.widgets.indexOf(cell);
  // It is refused only if the reader has asked for another place since.
  notebook.scrollToItem(notebook.activeCellIndex, "end", 0).catch(() => {});
  // The error is drawn after that scroll, which would leave its hint below the window.
  setTimeout(() => {
    const error = [...cell.node.querySelectorAll(ERROR_OUTPUT)].at(-1);
    error?.scrollIntoView({ block: "center" });
  }, DRAWING_MILLISECONDS);
}

/** The cells that a notebook has been asked to run, until all are done or one is not. */
class Queue {
  isOpen = true;
  #cells: Cell[] = [];
  #started = 0;
  #last: Promise<unknown> = Promise.resolve();

  add(cell: Cell, run: () => Promise<boolean>): Promise<boolean> {
    this.#cells.push(cell);
    clear(cell);
    cell.model.executionState = "running";
    const turn = this.#last.then(() => this.isOpen && this.#start(cell, run));
    this.#last = turn;
    return turn;
  }

  /** Drop the cells that are waiting, and show the reader the one that was running. */
  end(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    const current = this.#cells[this.#started - 1];
    const waiting = this.#cells.slice(this.#started);
    waiting.filter((cell) => cell !== current).forEach(clear);
    if (current && this.#cells.length > 1) reveal(current);
  }

  async #start(cell: Cell, run: () => Promise<boolean>): Promise<boolean> {
    this.#started++;
    let succeeded = false;
    try {
      succeeded = !cell.isDisposed && await run();
      return succeeded;
    } finally {
      if (!succeeded) this.end();
      if (this.#started === this.#cells.length) this.isOpen = false;
    }
  }
}

/** JupyterLab has no signal for Stop, and a cell that does not heed Stop ends without an error. */
function onStop(context: SessionContext, listener: () => void): void {
  function listen(): void {
    const kernel = context.session?.kernel;
    if (!kernel) return;
    const interrupt = kernel.interrupt.bind(kernel);
    kernel.interrupt = () => {
      listener();
      return interrupt();
    };
  }
  listen();
  context.kernelChanged.connect(listen);
}

/** Run each notebook's code cells one at a time, and none after one that does not succeed. */
export function oneAtATime(runCell: RunCell): RunCell {
  const queues = new WeakMap<SessionContext, Queue>();
  return (options: RunOptions) => {
    const { cell, sessionContext: context } = options;
    if (cell.model.type !== "code" || !context) return runCell(options);
    if (!queues.has(context)) onStop(context, () => queues.get(context)!.end());
    if (!queues.get(context)?.isOpen) queues.set(context, new Queue());
    return queues.get(context)!.add(cell, () => runCell(options));
  };
}
