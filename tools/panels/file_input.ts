// The file that a reader chooses, drops on a panel, or pastes.
import { checkFileSize } from "../../lib/io/table/decode.ts";

export function bindFileInputs(panel: HTMLElement, changed: () => void): void {
  const chooser = panel.querySelector<HTMLInputElement>("input[type=file]");
  const box = panel.querySelector("textarea");
  if (!chooser || !box) return;
  const chosen = (): void => {
    box.value = "";
    changed();
  };
  chooser.addEventListener("change", chosen);
  box.addEventListener("input", () => {
    chooser.value = "";
    changed();
  });
  panel.addEventListener("dragover", (event) => {
    event.preventDefault();
    event.stopPropagation();
  });
  panel.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    chooser.files = event.dataTransfer.files;
    chosen();
  });
}

export async function fileOf(panel: HTMLElement): Promise<Uint8Array | undefined> {
  const pasted = panel.querySelector("textarea")?.value;
  if (pasted?.trim()) return new TextEncoder().encode(pasted);
  const file = panel.querySelector<HTMLInputElement>("input[type=file]")?.files?.[0];
  if (!file) return undefined;
  checkFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}
