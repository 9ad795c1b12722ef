// A command's flags: their declaration, the help that follows from it, and their parsing.
import { parseArgs } from "node:util";
import { InputError, shown } from "../../lib/check.ts";
import { commandName } from "./invocation.ts";

export interface Flag {
  name: string;
  /** What stands for its value in the help. A switch has none. */
  value?: string;
  help: string;
  /** The heading under which the help lists it, or the built-in study that it belongs to. */
  group?: string;
}

export interface Usage {
  summary: string;
  /** The task's name and its arguments, such as "advise [FILE] [flags]". */
  synopsis: string;
  flags?: readonly Flag[];
  footer?: string;
  /** In place of the usual help, for a command whose help depends on its arguments. */
  help?(args: readonly string[]): string;
}

export interface Arguments {
  /** A switch that is present has the value "". */
  flags: Record<string, string | undefined>;
  positionals: string[];
}

const HELP_COLUMN = 21;

function helpLine({ name, value = "", help }: Flag): string {
  const written = `--${name} ${value}`.padEnd(HELP_COLUMN);
  return `  ${written}${help}`;
}

export function helpText({ summary, synopsis, flags = [], footer }: Usage): string {
  const typed = commandName(synopsis);
  const paragraphs = [summary, `Usage: ${typed}`];
  for (const [group, members] of Map.groupBy(flags, (flag) => flag.group)) {
    const heading = group ? [`${group}:`] : [];
    paragraphs.push([...heading, ...members.map(helpLine)].join("\n"));
  }
  if (footer) paragraphs.push(footer);
  return paragraphs.join("\n\n");
}

export function parseFlags(declared: readonly Flag[], args: string[]): Arguments {
  const options: Record<string, { type: "string" | "boolean" }> = {};
  for (const { name, value } of declared) options[name] = { type: value ? "string" : "boolean" };
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Arguments["flags"] = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const flag = declared.find((each) => each.name === name);
    if (!flag) {
      const known = [...Object.keys(options), "help"].map((each) => `--${each}`).join(", ");
      throw new InputError(`There is no flag ${rawName}; use ${known}.`);
    }
    if (flag.value && (!value || value.startsWith("--"))) {
      throw new InputError(`${rawName} needs a value; see --help.`);
    }
    if (!flag.value && value !== undefined) {
      const given = shown(value);
      throw new InputError(`${rawName} takes no value; remove ${given}.`);
    }
    if (name in flags) throw new InputError(`${rawName} is given twice; give it once.`);
    flags[name] = value ?? "";
  }
  return { flags, positionals };
}

export function toNumber(flag: string, text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isNaN(value)) return value;
  const given = shown(text);
  throw new InputError(`--${flag} is ${given}; use a number, such as 10.`);
}

export function numberFlag(flags: Arguments["flags"], name: string): number | undefined {
  const text = flags[name];
  return text === undefined ? undefined : toNumber(name, text);
}
