// What every task shares: flags, the caller's folder, and errors without a stack trace.
import { parseArgs } from "node:util";
import { InputError, shown } from "../../lib/check.ts";

export interface Arguments {
  /** A switch that is present has the value "". */
  flags: Record<string, string | undefined>;
  positionals: string[];
}

/** The help text is the one list of flags: "--name VALUE" takes a value and "--name" does not. */
function parse(help: string, args: string[]): Arguments {
  const options = Object.fromEntries(
    [...help.matchAll(/^ +--([a-z-]+)( \S)?/gm)].map((
      [, name, value],
    ) => [name, { type: value ? "string" as const : "boolean" as const }]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Arguments["flags"] = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token,
      type = Object.hasOwn(options, name) && options[name].type;
    if (!type) {
      throw new InputError(
        `There is no flag ${rawName}; use ${
          [...Object.keys(options), "help"].map((flag) => `--${flag}`).join(", ")
        }.`,
      );
    }
    if (type === "string" && (!value || value.startsWith("--"))) {
      throw new InputError(`${rawName} needs a value; see --help.`);
    }
    if (type === "boolean" && value !== undefined) {
      throw new InputError(`${rawName} takes no value; remove ${shown(value)}.`);
    }
    if (name in flags) throw new InputError(`${rawName} is given twice; give it once.`);
    flags[name] = value ?? "";
  }
  return { flags, positionals };
}

export function toNumber(flag: string, text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isNaN(value)) {
    throw new InputError(`--${flag} is ${shown(text)}; use a number, such as 10.`);
  }
  return value;
}

export function numberFlag(flags: Arguments["flags"], name: string): number | undefined {
  const text = flags[name];
  return text === undefined ? undefined : toNumber(name, text);
}

/** Where a user's own code threw, which is worth a line. */
function thrownAt({ stack }: Error): string {
  const frame = stack?.split("\n").find((line) => /^\s+at .*file:/.test(line))?.match(
    /file:\/\/(.*?:\d+)/,
  );
  return frame ? ` (${decodeURI(frame[1])})` : "";
}

export async function reportingErrors(work: () => Promise<void> | void): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    console.error(`Error: ${error.message}${error instanceof InputError ? "" : thrownAt(error)}`);
    Deno.exit(1);
  }
}

export function command(
  help: string,
  work: (args: Arguments) => Promise<void> | void,
): Promise<void> {
  return reportingErrors(() => {
    if (Deno.args.some((arg) => arg === "--help" || arg === "-h")) return console.log(help);
    // `deno task` starts in the project's root, but paths are typed from where the user stands.
    if (Deno.env.get("INIT_CWD")) Deno.chdir(Deno.env.get("INIT_CWD")!);
    return work(parse(help, Deno.args));
  });
}
