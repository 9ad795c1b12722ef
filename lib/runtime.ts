// One line for a runtime that cannot do the work: Node, or too old a Deno.
import { InputError } from "./check.ts";

/** docs/install.md says what sets these limits. */
const OLDEST_DENO = "2.8";
const OLDEST_FOR_NOTEBOOKS = "2.9";

interface Runtime {
  Deno?: { version: { deno: string } };
}

export function isAtLeast(version: string, oldest: string): boolean {
  return version.localeCompare(oldest, "en", { numeric: true }) >= 0;
}

function requireVersion(what: string, oldest: string, runtime: Runtime): void {
  const version = runtime.Deno?.version.deno;
  if (version === undefined) {
    throw new InputError(
      `${what} needs Deno, which came with this package; run your script with "npx deno run -A FILE".`,
    );
  }
  if (isAtLeast(version, oldest)) return;
  throw new InputError(
    `${what} needs Deno ${oldest} or later, and this is ${version}; run "deno upgrade", or write "npx -y deno@2.9" for "deno".`,
  );
}

/** Throw unless this is a recent Deno. `what` is the subject of the message, such as "sweep". */
export function requireDeno(what: string, runtime: Runtime = globalThis): void {
  requireVersion(what, OLDEST_DENO, runtime);
}

/** Some releases of 2.8 drop every error of a cell, and the others cannot build the site. */
export function requireNotebookDeno(what: string, runtime: Runtime = globalThis): void {
  requireVersion(what, OLDEST_FOR_NOTEBOOKS, runtime);
}
