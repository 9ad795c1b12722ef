import { InputError } from "../../check.ts";

const MAX_MEGABYTES = 100;

export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_MEGABYTES * 1e6) return;
  const megabytes = Math.ceil(bytes / 1e6);
  throw new InputError(
    `The file has ${megabytes} MB and the limit is ${MAX_MEGABYTES} MB; keep only the columns needed, or fewer rows.`,
  );
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, UTF-16 shows as a zero beside each digit.
  const head = bytes.subarray(0, 2000);
  const zeros = (parity: number): number =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return "utf-16le";
  return zeros(0) > head.length / 4 ? "utf-16be" : "utf-8";
}

/** A file's text, whatever its encoding. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Legacy code pages agree on digits, signs and separators.
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  if (!text.includes("\0")) return text;
  throw new InputError(
    "The file is not text: it may be a workbook, an archive or a binary array. Save it as CSV.",
  );
}
