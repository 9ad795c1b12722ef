import { join } from "node:path";
import { output, ROOT } from "../../cli/process.ts";
import { PYTHON } from "../../jupyter/venv.ts";

/** What a script of tools/python prints, as JSON, when given a file of `data` and some numbers. */
export async function baseline<T>(script: string, data: string, numbers: number[]): Promise<T> {
  // These two settings would hold OpenBLAS to kernels for an older processor.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = Deno.env.toObject();
  const file = Deno.makeTempFileSync();
  try {
    Deno.writeTextFileSync(file, data);
    const words = [PYTHON, join(ROOT, "tools/python", script), file, ...numbers.map(String)];
    return JSON.parse(await output(words, "The NumPy baseline failed.", { env, clearEnv: true }));
  } finally {
    Deno.removeSync(file);
  }
}
