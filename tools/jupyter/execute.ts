import { basename } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { InputError } from "../../lib/check.ts";
import { provenance } from "../../lib/store/provenance.ts";
import { output } from "../cli/process.ts";
import { codeCells, faultsIn, lastingOutputs, type Notebook } from "./notebook.ts";
import { JUPYTER_ENV } from "./setup.ts";
import { PYTHON } from "./venv.ts";

const LIBRARIES = (["@observablehq/plot", "ml-matrix", "seedrandom"] as const).map((name) => {
  const version = config.imports[name].split("@").at(-1);
  return `${name} ${version}`;
});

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

/** nbconvert takes a path as a glob, in which a character between brackets stands for itself. */
function literalGlob(path: string): string {
  return path.replace(/[[*?]/g, "[$&]");
}

/** The notebook as it is after a run from the top in a new kernel. The file is left alone. */
export async function execute(path: string): Promise<Notebook> {
  const began = performance.now();
  const name = basename(path);
  const json = await output([PYTHON, ...NBCONVERT, literalGlob(path)], `${name} did not run.`, {
    env: JUPYTER_ENV,
  });
  const notebook: Notebook = JSON.parse(json);
  const faults = faultsIn(notebook);
  if (faults) {
    throw new InputError(
      `In ${name}, ${faults}. The file is unchanged; mend the cell and run this again.`,
    );
  }
  for (const cell of codeCells(notebook)) cell.outputs = lastingOutputs(cell);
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
