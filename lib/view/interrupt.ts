/** Hear of JupyterLab's Stop button. With no listener, Stop would kill the kernel. */
export function onInterrupt(listener: () => void): void {
  Deno.addSignalListener("SIGINT", listener);
}
