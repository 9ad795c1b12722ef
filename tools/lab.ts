// Open JupyterLab at the overview. Every argument goes to JupyterLab.
import { reportingErrors } from "./cli/command.ts";
import { ROOT } from "./cli/process.ts";
import { ensureJupyter, JUPYTER_ENV } from "./jupyter/setup.ts";
import { PYTHON } from "./jupyter/venv.ts";

await reportingErrors(async () => {
  await ensureJupyter();
  const lab = new Deno.Command(PYTHON, {
    args: ["-m", "jupyterlab", ...Deno.args],
    cwd: ROOT,
    env: JUPYTER_ENV,
  }).spawn();
  // A terminal sends Ctrl-C to JupyterLab too, which asks before it stops.
  Deno.addSignalListener("SIGINT", () => Deno.stdin.isTerminal() || lab.kill("SIGTERM"));
  Deno.addSignalListener("SIGTERM", () => lab.kill("SIGTERM"));
  Deno.exit((await lab.status).code);
});
