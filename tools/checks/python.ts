// Lint and type-check the Python in tools/python.
import { attached } from "../cli/process.ts";
import { ensurePackages, PYTHON } from "../jupyter/venv.ts";

const CHECKS = [["ruff", "check"], ["mypy", "--strict", "--ignore-missing-imports"]];

await ensurePackages("bench");
await ensurePackages("lint");
for (const check of CHECKS) {
  const code = await attached([PYTHON, "-m", ...check, "tools/python"]);
  if (code !== 0) Deno.exit(code);
}
