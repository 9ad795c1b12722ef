// nbconvert's own embed_images would close every inline tag at once, and so empty a <b> or an <a>.
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { extname, isAbsolute, relative, resolve, sep } from "node:path";
import { ROOT } from "../cli/process.ts";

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

/** Links are followed, since one inside a folder may lead out of it. */
function isInside(path: string, folder: string): boolean {
  const route = relative(Deno.realPathSync(folder), Deno.realPathSync(path));
  return !isAbsolute(route) && route.split(sep)[0] !== "..";
}

/**
 * Put into the page an image whose path is relative to the notebook's folder. A notebook may be
 * anyone's, so it can publish only files of the project or of its own folder.
 */
export function embed(image: Element, folder: string): void {
  try {
    const address = decodeURIComponent(image.getAttribute("src") ?? "");
    const type = TYPES[extname(address).toLowerCase()];
    const path = resolve(folder, address);
    if (!type || /^[\\/]|:/.test(address) || !existsSync(path)) return;
    if (isInside(path, ROOT) || isInside(path, resolve(folder))) {
      image.setAttribute("src", dataUrl(type, Deno.readFileSync(path)));
    } else {
      image.replaceWith(`[The image ${address} is outside the project, and is left out.]`);
    }
  } catch {
    // A file that cannot be read stays a broken image, as it is in the notebook.
  }
}
