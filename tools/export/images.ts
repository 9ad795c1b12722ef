// nbconvert's own embed_images would close every inline tag at once, and so empty a <b> or an <a>.
import { Buffer } from "node:buffer";
import { extname, resolve } from "node:path";

const TYPES: Record<string, string> = {
  ".gif": "image/gif",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
};

export function dataUrl(type: string, bytes: Uint8Array): string {
  const base64 = Buffer.from(bytes).toString("base64");
  return `data:${type};base64,${base64}`;
}

/** Put into the page an image whose path is relative to the notebook's folder. */
export function embed(image: Element, folder: string): void {
  try {
    const path = decodeURIComponent(image.getAttribute("src") ?? "");
    const type = TYPES[extname(path).toLowerCase()];
    if (!type || /^[\\/]|:/.test(path)) return;
    image.setAttribute("src", dataUrl(type, Deno.readFileSync(resolve(folder, path))));
  } catch {
    // A file that cannot be read stays a broken image, as it is in the notebook.
  }
}
