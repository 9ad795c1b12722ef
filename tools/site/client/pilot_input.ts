import { checkFileSize } from "../../../lib/io/decode.ts";

/** Hear of a file that is chosen, dropped on the panel, or pasted. */
export function bindPilot(
  panel: HTMLElement,
  changed: (file: Uint8Array | undefined) => void,
  refused: (fault: string) => void,
): void {
  const chooser = panel.querySelector<HTMLInputElement>("input[type=file]"),
    box = panel.querySelector("textarea");
  if (!chooser || !box) return;
  async function take(): Promise<void> {
    const file = chooser!.files?.[0];
    box!.value = "";
    try {
      checkFileSize(file?.size ?? 0);
      changed(file && new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      refused((error as Error).message);
    }
  }
  chooser.addEventListener("change", take);
  box.addEventListener("input", () => {
    chooser.value = "";
    changed(box.value.trim() ? new TextEncoder().encode(box.value) : undefined);
  });
  panel.addEventListener("dragover", (event) => event.preventDefault());
  panel.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    chooser.files = event.dataTransfer.files;
    take();
  });
}
