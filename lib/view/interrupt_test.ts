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
