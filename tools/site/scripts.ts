import { join } from "node:path";
import { output, ROOT } from "../cli/process.ts";

const BUNDLE = [
  Deno.execPath(),
  "bundle",
  "--quiet",
  "--platform=browser",
  "--format=iife",
  "--minify",
];

function bundle(name: string): Promise<string> {
  return output(
    [...BUNDLE, join(ROOT, "tools/site/client", name)],
    `${name} did not bundle. The first bundle needs the network.`,
  );
}

/** The one script that every live panel uses, with its worker inside it. */
export async function liveScript(): Promise<string> {
  const worker = await bundle("worker.ts"), page = await bundle("live.ts");
  return `const WORKER_SOURCE = ${JSON.stringify(worker)};\n${page}`;
}
