import { basename, join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { InputError } from "../../lib/check.ts";
import { provenance } from "../../lib/store/provenance.ts";
import { output, ROOT } from "../cli/process.ts";
import {
  codeCells,
  faultsIn,
  joined,
  lastingOutputs,
  type Notebook,
  type NotebookCell,
  readNotebook,
  recordedCells,
} from "./notebook.ts";
import { cellName, isBlank, recordOf } from "./record.ts";
import { JUPYTER_ENV } from "./setup.ts";
import { explained, type Failure, rAssignmentIn } from "./syntax.ts";
import { PYTHON } from "./venv.ts";

const LIBRARIES = (["@observablehq/plot", "ml-matrix", "seedrandom"] as const).map((name) => {
  const version = config.imports[name].split("@").at(-1);
  return `${name} ${version}`;
});

const EXECUTE = join(ROOT, "tools/python/execute.py");
const REMEDY = "The file is unchanged; mend the cell and run this again.";

/** Throw for the first code cell in which `failureOf` finds a failure. */
function refuseFailure(
  name: string,
  notebook: Notebook,
  failureOf: (source: string, cell: NotebookCell) => Failure | undefined,
): void {
  for (const [place, cell] of codeCells(notebook).entries()) {
    const source = joined(cell.source);
    const failure = failureOf(source, cell);
    if (!failure) continue;
    const culprit = cellName(source, place);
    const lines = [`In ${name}, ${culprit} failed.`, ...failure.traceback, REMEDY];
    throw new InputError(lines.join("\n"));
  }
}

function errorOf(source: string, { outputs }: NotebookCell): Failure | undefined {
  const error = outputs?.find(({ output_type }) => output_type === "error");
  return error && explained(source, error as Failure);
}

/** Mark every code cell as run, in order. */
export function recordRun(notebook: Notebook): void {
  for (const [place, cell] of codeCells(notebook).entries()) {
    const source = joined(cell.source);
    const above = recordedCells(notebook).slice(0, place);
    if (isBlank(source)) delete cell.metadata.ran;
    else cell.metadata.ran = recordOf(source, above);
  }
}

/** The notebook as it is after a run from the top in a new kernel. The file is left alone. */
export async function execute(path: string): Promise<Notebook> {
  const began = performance.now();
  const name = basename(path);
  refuseFailure(name, readNotebook(path), rAssignmentIn);
  const json = await output([PYTHON, EXECUTE, path], `${name} did not run.`, { env: JUPYTER_ENV });
  const notebook: Notebook = JSON.parse(json);
  refuseFailure(name, notebook, errorOf);
  const faults = faultsIn(notebook);
  if (faults) throw new InputError(`In ${name}, ${faults}. ${REMEDY}`);
  for (const cell of codeCells(notebook)) cell.outputs = lastingOutputs(cell);
  recordRun(notebook);
  const { hardware, software } = provenance("");
  const seconds = Math.round((performance.now() - began) / 1000);
  notebook.metadata.provenance = {
    hardware,
    seconds,
    software: [software, ...LIBRARIES].join(", "),
  };
  console.log(`${name} ran in ${seconds} s`);
  return notebook;
}
