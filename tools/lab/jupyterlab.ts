// The few parts of JupyterLab's interfaces that Run All uses.
import type { RunRecord } from "../jupyter/record.ts";

export interface CellModel {
  type: "code" | "markdown" | "raw";
  sharedModel: { getSource(): string };
  executionState: "idle" | "running";
  outputs: {
    length: number;
    get(index: number): { type: string };
    add(output: object): void;
    set(index: number, output: object): void;
  };
  clearExecution(): void;
  getMetadata(key: "ran"): RunRecord | undefined;
  setMetadata(key: "ran", value: RunRecord): void;
  deleteMetadata(key: "ran"): void;
}

export interface Cell {
  model: CellModel;
  node: HTMLElement;
  isDisposed: boolean;
  parent: NotebookWidget;
}

interface NotebookWidget {
  widgets: Cell[];
  activeCellIndex: number;
  scrollToItem(index: number, align: "end", margin: number): Promise<void>;
}

export interface Kernel {
  interrupt(): Promise<void>;
}

/** A notebook's link to its kernel. */
export interface SessionContext {
  session: { kernel: Kernel | null } | null;
  kernelChanged: { connect(listener: () => void): void };
}

export interface RunOptions {
  cell: Cell;
  notebook: { cells: Iterable<CellModel>; deleteMetadata(key: "provenance"): void };
  sessionContext?: SessionContext;
}

/** False if the cell did not finish, as after a restart. It throws a `KernelError` if it failed. */
export type RunCell = (options: RunOptions) => Promise<boolean>;

export interface KernelError extends Error {
  errorName: string;
  errorValue: string;
  traceback?: string[];
}
