// JupyterLab's Stop button. It sends SIGINT, except on Windows: there it sets a Win32 event, whose
// handle the kernel inherits and finds in JPY_INTERRUPT_EVENT. Deno itself never reads that event.

const POLL_MILLISECONDS = 100;
const WAIT_OBJECT_0 = 0;
const HANDLE_FLAG_INHERIT = 1;

/** The two calls of kernel32.dll that are needed. */
export interface Kernel32 {
  GetHandleInformation(handle: bigint, flags: Uint32Array<ArrayBuffer>): number;
  WaitForSingleObject(handle: bigint, milliseconds: number): number;
}

function loadKernel32(): Kernel32 {
  const library = Deno.dlopen("kernel32.dll", {
    GetHandleInformation: { parameters: ["usize", "buffer"], result: "i32" },
    WaitForSingleObject: { parameters: ["usize", "u32"], result: "u32" },
  });
  return library.symbols;
}

/** A function that is true once for each press of Stop; or undefined if the event is out of reach. */
export function stopPressed(
  event: string,
  load: () => Kernel32 = loadKernel32,
): (() => boolean) | undefined {
  try {
    const handle = BigInt(event);
    const kernel32 = load();
    // Had the handle not been inherited, its number might belong to something of Deno's own.
    const flags = new Uint32Array(1);
    const isOpen = kernel32.GetHandleInformation(handle, flags) !== 0;
    if (!isOpen || !(flags[0] & HANDLE_FLAG_INHERIT)) return undefined;
    // A wait of no time cannot block, and it resets the event.
    return () => kernel32.WaitForSingleObject(handle, 0) === WAIT_OBJECT_0;
  } catch {
    return undefined;
  }
}

/** Hear of Stop. With no listener, SIGINT would kill the kernel. */
export function onInterrupt(listener: () => void): void {
  Deno.addSignalListener("SIGINT", listener);
  const event = Deno.env.get("JPY_INTERRUPT_EVENT");
  if (!event) return;
  const pressed = stopPressed(event);
  if (!pressed) {
    console.warn("Stop cannot reach this kernel. To end a long run, use Kernel → Restart Kernel.");
    return;
  }
  const timer = setInterval(() => {
    if (pressed()) listener();
  }, POLL_MILLISECONDS);
  Deno.unrefTimer(timer);
}
