import { InputError } from "../check.ts";
import { checkFileSize, decodeText } from "../io/table/decode.ts";

/** Decode a user's file and parse it, naming the file in any complaint. */
export function readWith<T>(path: string, parse: (text: string) => T): T {
  let bytes: Uint8Array;
  try {
    checkFileSize(Deno.statSync(path).size);
    bytes = Deno.readFileSync(path);
  } catch (error) {
    const reason = error instanceof Deno.errors.NotFound
      ? "There is no such file; check the path."
      : (error as Error).message;
    throw new InputError(`${path}: ${reason}`);
  }
  try {
    return parse(decodeText(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
