// One step of an export, from JSON to JSON. lab/index.html.j2 calls it through html_export.py.
import { reportingErrors } from "../cli/command.ts";
import { draftOf } from "./draft.ts";
import { exportedPage } from "./page.ts";

await reportingErrors(async () => {
  const request = await new Response(Deno.stdin.readable).json();
  const answer = Deno.args[0] === "prepare"
    ? draftOf(request.name, request.notebook)
    : exportedPage(request.about, request.cells, request.options);
  console.log(JSON.stringify(answer));
});
