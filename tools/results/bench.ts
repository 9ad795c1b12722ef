import { checkChoice } from "../../lib/check.ts";
import { provenance } from "../../lib/store/provenance.ts";
import { command } from "../cli/command.ts";
import type { Usage } from "../cli/flags.ts";
import { output } from "../cli/process.ts";
import { ensurePackages, PYTHON } from "../jupyter/venv.ts";
import { benchFilter } from "./bench/filter.ts";
import { benchGaussianProcess } from "./bench/gp.ts";

const USAGE: Usage = {
  summary: "Time the Gaussian-process chain and the particle filter, or one of them, beside NumPy.",
  synopsis: "bench [gp|filter]",
};

const PARTS: Record<string, () => Promise<void>> = {
  gp: benchGaussianProcess,
  filter: benchFilter,
};
const PRINT_VERSIONS =
  "import numpy, scipy; print('NumPy', numpy.__version__ + ', SciPy', scipy.__version__)";

await command(USAGE, async ({ positionals }) => {
  const names = Object.keys(PARTS);
  for (const name of positionals) checkChoice("The benchmark", name, names);
  await ensurePackages("bench");
  const { hardware, software, command } = provenance(["deno task bench", ...positionals].join(" "));
  const versions = await output([PYTHON, "-c", PRINT_VERSIONS], "NumPy did not load.");
  console.log(`${command}\n${hardware}; ${software}; ${versions}`);
  for (const name of positionals.length > 0 ? positionals : names) await PARTS[name]();
});
