// The JupyterLab extension that takes the place of its cell executor.
import type { RunCell } from "./jupyterlab.ts";
import { oneAtATime } from "./run_all.ts";
import { explainingAndRecording } from "./run_cell.ts";

/** tools/panels/extension.ts installs it under this name. */
const NAME = "pseudo-marginal-run-all";

type SharedModules = Record<string, Record<string, { get(): Promise<() => unknown> }>>;

interface NotebookModule {
  INotebookCellExecutor: unknown;
  runCell: RunCell;
}

let shared: SharedModules;

/** JupyterLab loads an extension as a webpack container: `init` is lent its modules, `get` gives ours. */
const container = {
  init(modules: SharedModules): void {
    shared = modules;
  },
  async get(): Promise<() => object> {
    const [notebook] = Object.values(shared["@jupyterlab/notebook"]);
    const { INotebookCellExecutor, runCell } = (await notebook.get())() as NotebookModule;
    const plugin = {
      id: `${NAME}:executor`,
      autoStart: true,
      provides: INotebookCellExecutor,
      activate: () => ({ runCell: oneAtATime(explainingAndRecording(runCell)) }),
    };
    return () => ({ __esModule: true, default: plugin });
  },
};

const containers = Reflect.get(globalThis, "_JUPYTERLAB") ?? {};
containers[NAME] = container;
Reflect.set(globalThis, "_JUPYTERLAB", containers);
