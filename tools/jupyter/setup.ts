// Jupyter with the Deno kernel, all of it inside .venv.
import { dirname, join, relative } from "node:path";
import { requireNotebookDeno } from "../../lib/runtime.ts";
import { readIfPresent } from "../../lib/store/files.ts";
import { output, ROOT } from "../cli/process.ts";
import { installExtensions } from "../panels/extension.ts";
import { PYTHON_ENV } from "./python.ts";
import { ensurePackages, VENV } from "./venv.ts";

const SHARE = join(VENV, "share/jupyter");
const CONFIG = join(VENV, "etc/jupyter");

export const JUPYTER_ENV: Record<string, string> = {
  ...PYTHON_ENV,
  JUPYTER_DATA_DIR: SHARE,
  JUPYTER_CONFIG_DIR: CONFIG,
  JUPYTER_RUNTIME_DIR: join(VENV, "runtime"),
  IPYTHONDIR: join(VENV, "ipython"),
};

function write(path: string, text: string): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  if (readIfPresent(path) !== text) Deno.writeTextFileSync(path, text);
}

function writeJson(path: string, content: object): void {
  write(path, JSON.stringify(content, null, 2));
}

/** Every Jupyter command of .venv reads this file, however it is started. */
function configureExport(): void {
  const script = JSON.stringify(join(ROOT, "tools/python/html_export.py"));
  const deno = JSON.stringify(Deno.execPath());
  const call = `runpy.run_path(${script})["configure"](get_config(), ${deno})`;
  write(join(CONFIG, "jupyter_config.py"), `import runpy\n${call}\n`);
}

/** Stop sends SIGINT, which would kill a kernel that has yet to import lib/notebook.ts. */
function kernelCommand(): string[] {
  const kernel = [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"];
  const ignoringSigint = ["/bin/sh", "-c", `trap '' INT; exec "$@"`, "deno"];
  return Deno.build.os === "windows" ? kernel : [...ignoringSigint, ...kernel];
}

/** JupyterLab's extensions are bundled once, unless `refresh` asks that they follow their sources. */
export async function ensureJupyter({ refresh = false } = {}): Promise<void> {
  requireNotebookDeno("Work with the notebooks or the site");
  await ensurePackages("jupyter");
  // JupyterLab runs a CommonJS script with Node, which the project's own package.json would break.
  writeJson(join(VENV, "package.json"), { type: "commonjs" });
  // `deno jupyter --install` would write to the user's home.
  writeJson(join(SHARE, "kernels/deno/kernel.json"), {
    argv: kernelCommand(),
    display_name: "Deno",
    language: "typescript",
  });
  // Defaults go in a file, so that the user's own arguments override them.
  writeJson(join(CONFIG, "jupyter_server_config.json"), {
    ServerApp: { ip: "127.0.0.1", allow_root: true },
    LabApp: {
      default_url: "/lab/tree/notebooks/00-overview.ipynb",
      check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
      extension_manager: "readonly",
      // JupyterLab takes these as globs, and would find nothing below a folder named with a "[".
      extra_labextensions_path: [relative(ROOT, join(SHARE, "labextensions"))],
      schemas_dir: relative(ROOT, join(SHARE, "lab/schemas")),
    },
    MappingKernelManager: { default_kernel_name: "deno" },
  });
  writeJson(join(SHARE, "lab/settings/overrides.json"), {
    "@jupyterlab/apputils-extension:notification": { fetchNews: "false" },
  });
  configureExport();
  // Otherwise the first cell would fill with download messages, and an export would need the network.
  const entries = ["lib/mod.ts", "lib/notebook.ts", "tools/export/step.ts"];
  const download = ["install", "--quiet", "--entrypoint", ...entries];
  await output(
    [Deno.execPath(), ...download],
    "The npm packages did not download. Check the network, and run this again.",
  );
  await installExtensions(SHARE, refresh);
}
