import assert from "node:assert/strict";
import { stopPressed } from "./interrupt.ts";

const WAIT_TIMEOUT = 258;

/** Windows with one open handle, 412, which is an event that resets itself. */
function simulatedWindows({ inherited }) {
  return {
    isSet: false,
    GetHandleInformation(handle, flags) {
      flags[0] = Number(inherited);
      return Number(handle === 412n);
    },
    WaitForSingleObject(handle, milliseconds) {
      assert.deepEqual([handle, milliseconds], [412n, 0]);
      const result = this.isSet ? 0 : WAIT_TIMEOUT;
      this.isSet = false;
      return result;
    },
  };
}

Deno.test("on Windows each press of Stop is heard once", () => {
  const windows = simulatedWindows({ inherited: true });
  const pressed = stopPressed("412", () => windows);
  assert.equal(pressed(), false);
  windows.isSet = true;
  assert.deepEqual([pressed(), pressed()], [true, false]);
});

Deno.test("a handle that is not Jupyter's is never waited on", () => {
  const inherited = () => simulatedWindows({ inherited: true });
  assert.equal(stopPressed("8", inherited), undefined);
  assert.equal(stopPressed("no number", inherited), undefined);
  assert.equal(stopPressed("412", () => simulatedWindows({ inherited: false })), undefined);
  assert.equal(stopPressed("412", () => assert.fail("no kernel32.dll")), undefined);
});

/** What a kernel prints when Stop is pressed on a simulated Windows, whose event is inherited or not. */
async function pressStop(inherited) {
  const module = new URL("interrupt.ts", import.meta.url).href;
  const script = `import { onInterrupt } from "${module}";
    const WAIT_TIMEOUT = ${WAIT_TIMEOUT};
    const windows = (${simulatedWindows})({ inherited: ${inherited} });
    Deno.dlopen = () => ({ symbols: windows });
    const work = setTimeout(() => console.log("ran on"), ${inherited} ? 60_000 : 0);
    onInterrupt(() => {
      console.log("stopped");
      clearTimeout(work);
    });
    windows.isSet = true;`;
  const args = ["eval", 'import assert from "node:assert/strict";' + script];
  const env = { JPY_INTERRUPT_EVENT: "412" };
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, env }).output();
  return [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
}

Deno.test("on Windows Stop ends the work, or the notebook is told that it cannot", async () => {
  assert.deepEqual(await pressStop(true), ["stopped", ""]);
  const [printed, warning] = await pressStop(false);
  assert.equal(printed, "ran on");
  assert.match(warning, /Stop cannot reach this kernel.*Restart Kernel/);
});
