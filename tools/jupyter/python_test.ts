import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { output } from "../cli/process.ts";
import { findPython, installRemedy } from "./python.ts";

const MODULE = new URL("python.ts", import.meta.url).href;

/** A machine on which only these commands start a Python, of these versions. */
function machine(versions, platform = "win-amd64") {
  return (words) => {
    const executable = words.join(" ");
    const version = versions[executable];
    return Promise.resolve(version && { executable, version, platform });
  };
}

Deno.test("the py launcher, or a numbered Python, serves when python is absent or old", async () => {
  const found = async (versions) => (await findPython(machine(versions))).executable;
  assert.equal(await found({ "py -3": "3.13.1" }), "py -3");
  assert.equal(await found({ python: "3.8.10", "py -3": "3.10.0" }), "py -3");
  assert.equal(await found({ python3: "3.9.6", "python3.12": "3.12.4" }), "python3.12");
});

Deno.test("with no Python that will do, the error names the version to install", async () => {
  await assert.rejects(findPython(machine({})), /no Python on the PATH; install 3.10 or later/);
  await assert.rejects(findPython(machine({ python3: "3.9.6" })), /is Python 3.9.6; install 3.10/);
  const onArm = machine({ "py -3": "3.11.9" }, "win-arm64");
  await assert.rejects(findPython(onArm), /is Python 3.11.9; install 3.12/);
});

Deno.test("an accent in Python's path survives a pipe in Windows's code page", () =>
  inTemporaryFolder(async (folder) => {
    const home = join(folder, "José Müller");
    const { executable } = await findPython();
    await output([executable, "-m", "venv", "--without-pip", home], "venv failed.");
    const python = join(home, Deno.build.os === "windows" ? "Scripts/python.exe" : "bin/python");
    const script = `import { describePython } from "${MODULE}";
      console.log((await describePython(Deno.args)).executable);`;
    const env = { PYTHONIOENCODING: "cp1252" };
    const printed = await output([Deno.execPath(), "eval", script, python], "It failed.", { env });
    assert.match(printed.normalize(), /José Müller/);
    assert.ok(existsSync(printed.trim()));
  }));

Deno.test("a failed installation is blamed on its own cause", () => {
  const python = { executable: "python", version: "3.12.1", platform: "macosx-13.0-x86_64" };
  const noWheel = /no ready-made build for Python 3.12.1 on macosx-13.0-x86_64/;
  const cases = [
    ["ERROR: No matching distribution found for pyzmq==27.3.0", noWheel],
    ["× Failed to build `argon2-cffi-bindings==26.2.0`", noWheel],
    ["WARNING: Retrying (Retry(total=0))\nERROR: No matching distribution found", /network/],
    ["ERROR: [Errno 28] No space left on device", /disk is full/],
    ["[WinError 206] The filename or extension is too long", /shorter path/],
    ["something new", /The installer said/],
  ];
  for (const [complaint, remedy] of cases) assert.match(installRemedy(complaint, python), remedy);
});
