// The project's own Python environment, .venv.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { digest, readIfPresent, waitForLock } from "../../lib/store/files.ts";
import { capture, failure, output, ROOT } from "../cli/process.ts";
import {
  describePython,
  findPython,
  installRemedy,
  isRecent,
  type Python,
  PYTHON_ENV,
} from "./python.ts";

export const VENV: string = join(ROOT, ".venv");
export const PYTHON: string = join(
  VENV,
  Deno.build.os === "windows" ? "Scripts/python.exe" : "bin/python",
);

const LOCK_NAME = ".setup.lock";
/** Present while packages are being installed, so that an interrupted set-up starts from nothing. */
const UNFINISHED = join(VENV, "unfinished");

export type Group = "jupyter" | "bench" | "lint";

export function requirementsOf(group: Group): string {
  return join(ROOT, "tools/python", `${group}-requirements.txt`);
}

async function succeeds(words: string[]): Promise<boolean> {
  const { success } = await capture(words);
  return success;
}

/** The Python of .venv, if that is whole and still runs. */
async function soundPython(): Promise<Python | undefined> {
  if (existsSync(UNFINISHED)) return undefined;
  const python = await describePython([PYTHON]);
  return python && isRecent(python) ? python : undefined;
}

async function create(hasUv: boolean): Promise<Python> {
  const python = await findPython();
  for (const { name } of Deno.readDirSync(VENV)) {
    if (name !== LOCK_NAME) Deno.removeSync(join(VENV, name), { recursive: true });
  }
  const withUv = ["uv", "venv", "--quiet", "--allow-existing", "--python", python.executable];
  const withPython = [python.executable, "-m", "venv"];
  await output(
    [...(hasUv ? withUv : withPython), VENV],
    "Python could not make .venv. On Debian or Ubuntu install python3-venv, or install uv; then run this again.",
    { env: PYTHON_ENV },
  );
  return python;
}

async function install(group: Group, existing: Python | undefined): Promise<void> {
  const hasUv = await succeeds(["uv", "--version"]);
  const hasInstaller = hasUv || await succeeds([PYTHON, "-m", "pip", "--version"]);
  const python = existing && hasInstaller ? existing : await create(hasUv);
  const uv = ["uv", "pip", "install", "--python", PYTHON];
  const pip = [PYTHON, "-m", "pip", "install", "--no-compile", "--disable-pip-version-check"];
  const words = [...(hasUv ? uv : pip), "--quiet", "-r", requirementsOf(group)];
  Deno.writeTextFileSync(UNFINISHED, "");
  const outcome = await capture(words, { env: PYTHON_ENV });
  if (!outcome.success) throw failure(installRemedy(outcome.stderr, python), outcome);
}

/** Install one group of tools/python/GROUP-requirements.txt, unless that is done. */
export async function ensurePackages(group: Group): Promise<void> {
  const stamp = join(VENV, `${group}.installed`);
  const wanted = digest(ROOT + Deno.readTextFileSync(requirementsOf(group)));
  Deno.mkdirSync(VENV, { recursive: true });
  const lock = waitForLock(join(VENV, LOCK_NAME));
  try {
    const python = await soundPython();
    if (python && readIfPresent(stamp) === wanted) return;
    console.error(
      `Installing the ${group} packages into .venv. This happens once; if it is interrupted, run the same command again.`,
    );
    await install(group, python);
    Deno.writeTextFileSync(stamp, wanted);
    Deno.removeSync(UNFINISHED);
  } finally {
    lock.close();
  }
}
