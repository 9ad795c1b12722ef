// Compile lib/numeric/assembly into the committed module; with --check, only compare.
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";

const folder = new URL("../lib/numeric/", import.meta.url);
const target = new URL("wasm_binary.ts", folder);

let binary = "";
const { error, stderr } = await asc.main([
  "assembly/index.ts",
  ...["--baseDir", fileURLToPath(folder), "--outFile", "module.wasm", "--runtime", "stub"],
  ...["--enable", "simd", "-O3", "--noAssert", "--use", "abort="],
], {
  writeFile: (_name: string, bytes: string | Uint8Array): void => {
    binary = Buffer.from(bytes as Uint8Array).toString("base64");
  },
});
if (error) {
  console.error(stderr.toString());
  Deno.exit(1);
}

const source =
  `// Written by \`deno task wasm\` from assembly/. Text, so that it bundles and packs like any module.
export const WASM_BASE64: string =
  "${binary}";
`;
if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, source);
else if (source !== await Deno.readTextFile(target)) {
  console.error("lib/numeric/wasm_binary.ts does not match its source. Run `deno task wasm`.");
  Deno.exit(1);
}
