// Resolve the Python pins from wheels alone, for every platform and version in docs/install.md.
import { isAtLeast } from "../lib/runtime.ts";
import { reportingErrors } from "./cli/command.ts";
import { capture, output } from "./cli/process.ts";
import { OLDEST_ON_WINDOWS_ARM, PYTHON_VERSIONS } from "./jupyter/python.ts";
import { ensurePackages, PYTHON, requirementsOf } from "./jupyter/venv.ts";

const WINDOWS_ARM = "aarch64-pc-windows-msvc";
const PLATFORMS = [
  "aarch64-apple-darwin",
  "x86_64-apple-darwin",
  "x86_64-pc-windows-msvc",
  WINDOWS_ARM,
  "x86_64-manylinux_2_28",
  "aarch64-manylinux_2_28",
];

async function resolve(platform: string, version: string): Promise<void> {
  const words = [
    ...[PYTHON, "-m", "uv", "pip", "compile", "--quiet", "--only-binary", ":all:"],
    ...["--python", PYTHON, "--python-platform", platform, "--python-version", version],
    requirementsOf("jupyter"),
    requirementsOf("bench"),
  ];
  // One list of a package's files serves every platform, so uv's cache usually has the answer.
  const cached = await capture([...words, "--offline"]);
  if (cached.success) return;
  await output(words, `The pins did not resolve for Python ${version} on ${platform}.`);
}

await reportingErrors(async () => {
  await ensurePackages("lint");
  for (const platform of PLATFORMS) {
    const versions = PYTHON_VERSIONS.filter((version) =>
      platform !== WINDOWS_ARM || isAtLeast(version, OLDEST_ON_WINDOWS_ARM)
    );
    for (const version of versions) await resolve(platform, version);
    const listed = versions.join(", ");
    console.log(`${platform} has wheels for Python ${listed}.`);
  }
});
