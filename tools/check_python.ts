import { attached } from "./cli/process.ts";
import { ensurePackages, PYTHON } from "./jupyter/venv.ts";

await ensurePackages("bench");
await ensurePackages("lint");
Deno.exitCode = await attached([PYTHON, "-m", "ruff", "check", "tools/python"]) ||
  await attached([PYTHON, "-m", "mypy", "--strict", "--ignore-missing-imports", "tools/python"]);
