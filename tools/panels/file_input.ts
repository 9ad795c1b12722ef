// The file that a reader chooses, drops on a panel, or pastes.
import { checkFileSize } from "../../lib/io/table/decode.ts";

async function contentOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** It holds nothing, in a panel that takes no file. */
export class FileInput {
  #box: HTMLTextAreaElement | null;
  #name: Element | null;
  /** Read as soon as it is chosen, since a browser refuses to read a file that has since changed. */
  #chosen?: Promise<Uint8Array>;

  constructor(panel: HTMLElement, changed: () => void) {
    this.#box = panel.querySelector("textarea");
    this.#name = panel.querySelector(".file-name");
    const chooser = panel.querySelector<HTMLInputElement>("input[type=file]");
    if (!chooser || !this.#box) return;
    chooser.addEventListener("change", () => {
      const [file] = chooser.files!;
      if (!file) return;
      this.#take(file);
      // A chooser that still held the file would report no change when it is chosen again.
      chooser.value = "";
      changed();
    });
    this.#box.addEventListener("input", () => {
      this.#forgetFile();
      changed();
    });
    panel.addEventListener("dragover", (event) => {
      event.preventDefault();
      event.stopPropagation();
    });
    panel.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      this.#take(file);
      changed();
    });
  }

  get isGiven(): boolean {
    return Boolean(this.#chosen ?? this.#box?.value.trim());
  }

  async bytes(): Promise<Uint8Array | undefined> {
    if (!this.isGiven) return undefined;
    return await this.#chosen ?? new TextEncoder().encode(this.#box!.value);
  }

  clear(): void {
    this.#forgetFile();
    if (this.#box) this.#box.value = "";
  }

  #forgetFile(): void {
    this.#chosen = undefined;
    if (this.#name) this.#name.textContent = "";
  }

  #take(file: File): void {
    this.clear();
    this.#name!.textContent = file.name;
    this.#chosen = contentOf(file);
    // Whoever asks for the bytes reports a failure.
    this.#chosen.catch(() => {});
  }
}
