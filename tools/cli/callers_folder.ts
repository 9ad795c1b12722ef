// `deno task` starts in the project's root, but paths are typed from where the user stands. Deno
// records that folder in INIT_CWD, unless the variable is already set, so it may be another's.
import { existsSync } from "node:fs";
import { InputError } from "../../lib/check.ts";
import { ROOT } from "./process.ts";

function sameFolder(first: string, second: string): boolean {
  return Deno.realPathSync(first) === Deno.realPathSync(second);
}

/** npm sets INIT_CWD for all that it starts. Only `npx deno` cannot have changed folder since. */
function setByAnNpmScript(): boolean {
  const script = Deno.env.get("npm_lifecycle_script");
  return script !== undefined && !/^["']?deno["']?$/.test(script);
}

/** The programs that this one starts, and any terminal in them, must not inherit the variable. */
export function forgetCallersFolder(): void {
  Deno.env.delete("INIT_CWD");
  Deno.env.delete("npm_lifecycle_script");
}

export function returnToCallersFolder(): void {
  const folder = Deno.env.get("INIT_CWD");
  const doubtful = setByAnNpmScript();
  forgetCallersFolder();
  // Anywhere but in the root this is no task, and the working folder is already the user's.
  if (!folder || !sameFolder(Deno.cwd(), ROOT)) return;
  if (!existsSync(folder)) {
    throw new InputError(
      `INIT_CWD is ${folder}, which does not exist; unset it, and run this again.`,
    );
  }
  if (doubtful) {
    console.error(
      `Paths are taken from ${folder}, where npm was started. If you are elsewhere, unset INIT_CWD.`,
    );
  }
  Deno.chdir(folder);
}
