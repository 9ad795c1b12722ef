import { requireDeno, requireNotebookDeno } from "./runtime.ts";
import { assertRefuses } from "./testing/assert.ts";

Deno.test("Node and an old Deno are told what is needed", () => {
  const under = (deno) => requireDeno("sweep", { Deno: { version: { deno } } });
  assertRefuses(() => requireDeno("sweep", {}), /^sweep needs Deno, .*npx deno run/);
  for (const version of ["1.46.3", "2.6.8", "2.7.14"]) {
    assertRefuses(() => under(version), /2\.8 or later, and this is .*deno upgrade/);
  }
  for (const version of ["2.8.0", "2.10.0", "10.0.0"]) under(version);
});

Deno.test("the notebooks need Deno 2.9", () => {
  const under = (deno) => requireNotebookDeno("show", { Deno: { version: { deno } } });
  assertRefuses(() => under("2.8.3"), /^show needs Deno 2\.9 or later, and this is 2\.8\.3/);
  for (const version of ["2.9.0", "2.10.0"]) under(version);
});
