// Open JupyterLab at the overview. Every argument goes to JupyterLab.
import { forgetCallersFolder } from "./cli/callers_folder.ts";
import { reportingErrors } from "./cli/command.ts";
import { ROOT } from "./cli/process.ts";
import { ensureJupyter, JUPYTER_ENV } from "./jupyter/setup.ts";
import { PYTHON } from "./jupyter/venv.ts";

await reportingErrors(async () => {
  forgetCallersFolder();
  await ensureJupyter({ refresh: true });
  const lab = new Deno.Command(PYTHON, {
    args: ["-m", "jupyterlab", ...Deno.args],
    cwd: ROOT,
    env: JUPYTER_ENV,
  }).spawn();
  Deno.addSignalListener("SIGINT", () => {
    // A terminal sends Ctrl-C to JupyterLab too, which asks before it stops.
    if (!Deno.stdin.isTerminal()) lab.kill("SIGTERM");
  });
  Deno.addSignalListener("SIGTERM", () => lab.kill("SIGTERM"));
  const { code } = await lab.status;
  Deno.exit(code);
});
