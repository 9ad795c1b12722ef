// One line for a runtime that cannot do the work: Node, or too old a Deno.
import { InputError } from "./check.ts";

/** docs/install.md says what sets this limit. */
const OLDEST_DENO = "2.7";

/** Throw unless this is a recent Deno. `what` is the subject of the message, such as "sweep". */
export function requireDeno(what: string): void {
  if (typeof Deno === "undefined") {
    throw new InputError(
      `${what} needs Deno, which came with this package; run your script with "npx deno run -A FILE".`,
    );
  }
  const version = Deno.version.deno;
  if (version.localeCompare(OLDEST_DENO, "en", { numeric: true }) >= 0) return;
  throw new InputError(
    `${what} needs Deno ${OLDEST_DENO} or later, and this is ${version}; run "deno upgrade", or write "npx -y deno@2.9" for "deno".`,
  );
}
