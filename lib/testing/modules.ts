import { join } from "node:path";

/** The address by which a test's own module imports the library. */
export const LIBRARY: string = new URL("../mod.ts", import.meta.url).href;

/** Write files in a folder, and give the path of the first. */
export function writeFiles(folder: string, files: Record<string, string>): string {
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(join(folder, name), text);
  }
  return join(folder, Object.keys(files)[0]);
}
