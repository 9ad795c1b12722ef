// What is done around JupyterLab's own running of a cell: a failure is explained, a success recorded.
import { isBlank, type RecordedCell, recordOf } from "../jupyter/record.ts";
import { explained, type Failure, rAssignmentIn } from "../jupyter/syntax.ts";
import type { CellModel, KernelError, RunCell, RunOptions } from "./jupyterlab.ts";

/** In place of the kernel's own error output, if it sent one. */
function showFailure({ outputs }: CellModel, failure: Failure): void {
  const output = { output_type: "error", ...failure };
  const last = outputs.length - 1;
  if (last >= 0 && outputs.get(last).type === "error") outputs.set(last, output);
  else outputs.add(output);
}

function codeCellsAbove({ cell, notebook }: RunOptions): RecordedCell[] {
  const models = [...notebook.cells];
  return models.slice(0, models.indexOf(cell.model)).filter(({ type }) => type === "code")
    .map((model) => ({ source: model.sharedModel.getSource(), ran: model.getMetadata("ran") }));
}

export function explainingAndRecording(runCell: RunCell): RunCell {
  return async (options) => {
    const { model } = options.cell;
    if (model.type !== "code") return runCell(options);
    const source = model.sharedModel.getSource();
    const refusal = rAssignmentIn(source);
    if (refusal) {
      model.clearExecution();
      showFailure(model, refusal);
      return false;
    }
    // The site prints the time and hardware of `deno task notebooks`, whose results this replaces.
    options.notebook.deleteMetadata("provenance");
    const record = recordOf(source, codeCellsAbove(options));
    try {
      const succeeded = await runCell(options);
      // With no kernel, JupyterLab reports success and runs nothing.
      const hasRun = succeeded && options.sessionContext?.session?.kernel && !isBlank(source);
      if (hasRun) model.setMetadata("ran", record);
      return succeeded;
    } catch (error) {
      const { errorName: ename, errorValue: evalue, traceback } = error as KernelError;
      if (traceback) showFailure(model, explained(source, { ename, evalue, traceback }));
      throw error;
    }
  };
}
