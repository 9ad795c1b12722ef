// A study's command, written back out from its arguments.
import { basename, isAbsolute } from "node:path";
import type { Cost } from "../../lib/advice/cost.ts";
import type { Arguments } from "./flags.ts";
import { commandName } from "./invocation.ts";

/** Flags that change no number. */
const INCIDENTAL = ["out", "workers", "shard"];

/** Double quotes suit sh, cmd and PowerShell alike, unless sh would expand what is inside them. */
function quoted(word: string): string {
  if (/^[\p{L}\p{N}_.,:/=+-]+$/u.test(word)) return word;
  if (Deno.build.os === "windows" || !/["$`\\!]/.test(word)) return `"${word}"`;
  return "'" + word.replaceAll("'", "'\\''") + "'";
}

function written(study: string, flags: Arguments["flags"]): string {
  const words = [commandName("study"), quoted(study)];
  for (const [name, value] of Object.entries(flags)) {
    words.push(`--${name}`);
    if (value) words.push(quoted(value));
  }
  return words.join(" ");
}

/** The command as it is stored: without what changes no number, and without anyone's folders. */
export function storedCommand({ flags, positionals }: Arguments): string {
  const short = (text: string = ""): string => isAbsolute(text) ? basename(text) : text;
  const kept: Arguments["flags"] = {};
  for (const [name, value] of Object.entries(flags)) {
    if (!INCIDENTAL.includes(name)) kept[name] = short(value);
  }
  return written(short(positionals[0]), kept);
}

/** The same arguments, with these costs in place of a timing. */
export function withCost({ flags, positionals }: Arguments, cost: Cost): Arguments {
  const costs = { startup: String(cost.startup), "per-sample": String(cost.perSample) };
  return { flags: { ...flags, ...costs }, positionals };
}

/** The command as it was typed, less what changes no number. */
export function bareCommand({ flags, positionals }: Arguments): string {
  const kept = Object.entries(flags).filter(([name]) => !INCIDENTAL.includes(name));
  return written(positionals[0], Object.fromEntries(kept));
}

/** The command as it was typed, but writing to `out`. */
export function commandFor({ flags, positionals }: Arguments, out: string): string {
  return written(positionals[0], { ...flags, out });
}
