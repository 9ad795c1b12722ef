// The project's own Python environment, .venv.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../lib/check.ts";
import { digest, openLock, readIfPresent } from "../../lib/study/files.ts";
import { capture, output, ROOT } from "../cli/process.ts";

export const VENV: string = join(ROOT, ".venv");
export const PYTHON: string = join(
  VENV,
  Deno.build.os === "windows" ? "Scripts/python.exe" : "bin/python",
);

const RECENT = "import sys; sys.exit(sys.version_info < (3, 10))";

async function findPython(): Promise<string> {
  for (const name of ["python3", "python"]) {
    const { success, stdout } = await capture([
      name,
      "-c",
      `import sys; print(sys.executable); ${RECENT}`,
    ]);
    if (success) return stdout.trim();
  }
  throw new InputError(
    "Python 3.10 or later is not on the PATH; install it from python.org or your package manager, and run this again.",
  );
}

async function create(uv: boolean): Promise<void> {
  const python = await findPython();
  for (const { name } of Deno.readDirSync(VENV)) {
    if (name !== ".setup.lock") Deno.removeSync(join(VENV, name), { recursive: true });
  }
  await output(
    uv
      ? ["uv", "venv", "--quiet", "--allow-existing", "--python", python, VENV]
      : [python, "-m", "venv", VENV],
    "Python could not make .venv. On Debian or Ubuntu install python3-venv, or install uv; then run this again.",
  );
}

/**
 * Install one group of tools/python/GROUP-requirements.txt, unless that is done. Its stamp is
 * written last, so a set-up that was interrupted starts again from nothing.
 */
export async function ensurePackages(group: "jupyter" | "bench" | "lint"): Promise<void> {
  const requirements = join(ROOT, "tools/python", `${group}-requirements.txt`),
    stamp = join(VENV, `${group}.installed`);
  const wanted = digest(ROOT + Deno.readTextFileSync(requirements)),
    unfinished = join(VENV, "unfinished");
  Deno.mkdirSync(VENV, { recursive: true });
  const lock = openLock(join(VENV, ".setup.lock"));
  try {
    await lock.lock(true);
    const sound = !existsSync(unfinished) && (await capture([PYTHON, "-c", RECENT])).success;
    if (sound && readIfPresent(stamp) === wanted) return;
    console.error(
      `Installing the ${group} packages into .venv. This happens once; if it is interrupted, run the same command again.`,
    );
    const uv = (await capture(["uv", "--version"])).success;
    if (!sound || !(uv || (await capture([PYTHON, "-m", "pip", "--version"])).success)) {
      await create(uv);
    }
    Deno.writeTextFileSync(unfinished, "");
    const installer = uv
      ? ["uv", "pip", "install", "--python", PYTHON]
      : [PYTHON, "-m", "pip", "install", "--no-compile", "--disable-pip-version-check"];
    await output(
      [...installer, "--quiet", "-r", requirements],
      "The Python packages did not install. Check the network and the disk, and run this again.",
    );
    Deno.writeTextFileSync(stamp, wanted);
    Deno.removeSync(unfinished);
  } finally {
    lock.close();
  }
}
