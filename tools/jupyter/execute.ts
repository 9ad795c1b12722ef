import { basename } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { InputError } from "../../lib/check.ts";
import { provenance } from "../../lib/study/provenance.ts";
import { output } from "../cli/process.ts";
import { codeCells, faultsIn, type Notebook } from "./notebook.ts";
import { JUPYTER_ENV } from "./setup.ts";
import { PYTHON } from "./venv.ts";

const LIBRARIES = (["@observablehq/plot", "ml-matrix", "seedrandom"] as const).map((name) =>
  `${name} ${config.imports[name].split("@").at(-1)}`
);

const NBCONVERT = [
  "-m",
  "nbconvert",
  "--to",
  "notebook",
  "--execute",
  "--allow-errors",
  "--stdout",
  "--ExecutePreprocessor.record_timing=False",
];

/** The notebook as it is after a run from the top in a new kernel. The file is left alone. */
export async function execute(path: string): Promise<Notebook> {
  const began = performance.now(), name = basename(path);
  const notebook: Notebook = JSON.parse(
    await output([PYTHON, ...NBCONVERT, path], `${name} did not run.`, {
      env: { ...JUPYTER_ENV, PYTHONUTF8: "1" },
    }),
  );
  const faults = faultsIn(notebook);
  if (faults.length) {
    throw new InputError(
      `In ${name}, ${faults.join("; ")}. The file is unchanged; mend the cell and run this again.`,
    );
  }
  // Whether a progress bar appeared depends on the machine's speed.
  for (const cell of codeCells(notebook)) {
    cell.outputs = cell.outputs!.filter(({ metadata }) => !metadata?.progress);
  }
  const { hardware, software } = provenance(""),
    seconds = Math.round((performance.now() - began) / 1000);
  notebook.metadata.provenance = {
    hardware,
    seconds,
    software: [software, ...LIBRARIES].join(", "),
  };
  console.log(`${name} ran in ${seconds} s`);
  return notebook;
}
