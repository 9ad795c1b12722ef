// Find the user's Python, and say why packages would not install into it.
import { InputError } from "../../lib/check.ts";
import { isAtLeast } from "../../lib/runtime.ts";
import { capture } from "../cli/process.ts";

/** The versions for which the pins have wheels, newest first. tools/check_pins.ts checks them. */
export const PYTHON_VERSIONS: readonly string[] = ["3.15", "3.14", "3.13", "3.12", "3.11", "3.10"];
export const OLDEST_ON_WINDOWS_ARM = "3.12";
const NEWEST = PYTHON_VERSIONS[0];
const OLDEST = PYTHON_VERSIONS.at(-1)!;

/** On Windows, Python's pipes and files otherwise use the system's code page. */
export const PYTHON_ENV: Record<string, string> = { PYTHONUTF8: "1", PYTHONIOENCODING: "utf-8" };

export interface Python {
  executable: string;
  version: string;
  /** Such as "win-arm64". */
  platform: string;
}

/** JSON is ASCII, so an accent in the path survives any code page. */
const DESCRIBE = [
  "import json, platform, sys, sysconfig",
  "print(json.dumps(dict(executable=sys.executable, version=platform.python_version(), platform=sysconfig.get_platform())))",
].join("; ");

/** python.org's Windows installer puts only `py` on the PATH, and Homebrew may give only `python3.N`. */
const CANDIDATES = [
  ["python3"],
  ["python"],
  ["py", "-3"],
  ...PYTHON_VERSIONS.map((version) => [`python${version}`]),
];

/** Undefined unless the words start a Python. */
export async function describePython(words: string[]): Promise<Python | undefined> {
  const { success, stdout } = await capture([...words, "-c", DESCRIBE]);
  const description = stdout.match(/^\{.*\}/m);
  return success && description ? JSON.parse(description[0]) : undefined;
}

function oldestFor(platform: string): string {
  return platform === "win-arm64" ? OLDEST_ON_WINDOWS_ARM : OLDEST;
}

export function isRecent({ version, platform }: Python): boolean {
  return isAtLeast(version, oldestFor(platform));
}

/** The first Python that is recent enough. `describe` is how a candidate is tried. */
export async function findPython(
  describe: typeof describePython = describePython,
): Promise<Python> {
  const remedy = "from python.org or your package manager, and run this again";
  let old: Python | undefined;
  for (const words of CANDIDATES) {
    const python = await describe(words);
    if (python && isRecent(python)) return python;
    old ??= python;
  }
  if (!old) {
    throw new InputError(`There is no Python on the PATH; install ${OLDEST} or later ${remedy}.`);
  }
  const oldest = oldestFor(old.platform);
  throw new InputError(
    `${old.executable} is Python ${old.version}; install ${oldest} or later ${remedy}.`,
  );
}

const FULL_DISK = /No space left|not enough space|quota exceeded/i;
const LONG_PATH = /Long Path|WinError 206|name too long/i;
const NETWORK =
  /Retrying \(|connection|dns error|timed out|certificate|proxy|failed to fetch|sending request/i;
const NO_WHEEL =
  /No matching distribution|no (usable )?wheels?|a wheel for|Failed (to build|building)|build wheel|metadata-generation-failed|subprocess-exited-with-error/i;

/** What to tell the user, given what pip or uv said. */
export function installRemedy(complaint: string, { version, platform }: Python): string {
  if (FULL_DISK.test(complaint)) {
    return "The disk is full. The Python packages need about 400 MB; free some space, and run this again.";
  }
  if (LONG_PATH.test(complaint)) {
    return "A path in .venv is too long for this system. Move the project to a shorter path, or enable long paths in Windows, and run this again.";
  }
  // Before the wheels, since pip with no network ends by saying that it found no distribution.
  if (NETWORK.test(complaint)) {
    return "The Python packages did not download. Check the network and any proxy, and run this again.";
  }
  if (NO_WHEEL.test(complaint)) {
    const oldest = oldestFor(platform);
    return `A package has no ready-made build for Python ${version} on ${platform}. Put a 64-bit Python from ${oldest} to ${NEWEST} first on the PATH, delete .venv, and run this again.`;
  }
  return "The Python packages did not install. The installer said:";
}
