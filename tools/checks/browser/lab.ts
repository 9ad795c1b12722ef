// Drives a real JupyterLab, as a reader would.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";
import { inTemporaryFolder } from "../../../lib/testing/folders.ts";
import { ROOT } from "../../cli/process.ts";
import type { NotebookCell } from "../../jupyter/notebook.ts";
import { launch, watchForFaults } from "./chromium.ts";

interface Server {
  url: URL;
  stop(): Promise<unknown>;
}

/** `deno task lab` on a copy of the project that Jupyter has never seen, and so does not trust. */
async function startLab(folder: string): Promise<Server> {
  for (const name of ["deno.json", "deno.lock", "lib", "data", "notebooks"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const flags = [
    "--no-browser",
    // Two servers that start together would both find the usual port free.
    "--port=0",
    "--expose-app-in-browser",
    `--ServerApp.root_dir=${folder}`,
    "--NotebookNotary.db_file=:memory:",
  ];
  const lab = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", join(ROOT, "tools/lab.ts"), ...flags],
    env: { JUPYTERLAB_WORKSPACES_DIR: join(folder, ".workspaces") },
    stdin: "null",
    stderr: "piped",
  }).spawn();
  let log = "";
  let ended = false;
  async function keepLog(): Promise<void> {
    for await (const text of lab.stderr.pipeThrough(new TextDecoderStream())) log += text;
    ended = true;
  }
  const logged = keepLog();
  const address = (): string | undefined =>
    log.match(/http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+(?=\s)/)?.[0];
  while (!address() && !ended) await sleep(100);
  assert.ok(address(), log);
  function stop(): Promise<unknown> {
    assert.ok(!ended, log);
    lab.kill("SIGTERM");
    return Promise.all([lab.status, logged]);
  }
  return { url: new URL(address()!), stop };
}

/** JupyterLab puts this in the page. */
// deno-lint-ignore no-explicit-any
declare const jupyterapp: any;

export class Lab {
  /** The id of the notebook in front. Those behind it stay in the page, and count as visible. */
  #front = "";

  constructor(readonly page: Page, readonly url: URL, readonly folder: string) {}

  /** Within the notebook that is in front. */
  locator(selector: string): Locator {
    return this.page.locator(`[id="${this.#front}"]`).locator(selector);
  }

  async command(id: string, args: object = {}): Promise<void> {
    await this.page.evaluate(async (call) => {
      await jupyterapp.commands.execute(call.id, call.args);
    }, { id, args });
  }

  async ready(path: string): Promise<void> {
    await this.page.waitForFunction((wanted) => {
      const { context, sessionContext } = jupyterapp.shell.currentWidget ?? {};
      return context?.path === wanted && sessionContext.session?.kernel?.status === "idle";
    }, path);
    this.#front = await this.page.evaluate(() => jupyterapp.shell.currentWidget.id);
  }

  /** Load JupyterLab, with one notebook open. */
  async start(path: string): Promise<void> {
    await this.page.goto(new URL(`/lab/tree/${path}${this.url.search}`, this.url).href);
    await this.page.locator(".jp-Notebook").waitFor();
    await this.ready(path);
  }

  async open(path: string): Promise<void> {
    await this.command("docmanager:open", { path });
    await this.ready(path);
  }

  cells(): Promise<NotebookCell[]> {
    return this.page.evaluate(() => jupyterapp.shell.currentWidget.model.toJSON().cells);
  }

  async select(index: number): Promise<void> {
    await this.page.evaluate(async (place) => {
      const notebook = jupyterapp.shell.currentWidget.content;
      notebook.deselectAll();
      notebook.activeCellIndex = place;
      await notebook.scrollToItem(place, "top-center");
    }, index);
  }

  async type(index: number, code: string): Promise<void> {
    await this.select(index);
    await this.locator(".jp-CodeCell.jp-mod-active .cm-content").focus();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.insertText(code);
  }

  /** JupyterLab stops waiting at the first error, but the kernel runs on. */
  async run(what: "cell" | "all-cells"): Promise<NotebookCell[]> {
    await this.command(`notebook:run-${what}`);
    await this.page.evaluate(async () => {
      const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
      await kernel.requestExecute({ code: "", silent: true }).done;
    });
    return await this.cells();
  }

  /** Export by the menu, and save the download. Without `sanitise`, the dialog is left as it opens. */
  async exportHtml(path: string, sanitise?: boolean): Promise<void> {
    const { page } = this;
    await page.getByRole("menuitem", { name: "File", exact: true }).click();
    await page.locator(".lm-Menu-itemLabel", { hasText: /^Save and Export Notebook/ }).click();
    await page.locator(".lm-Menu-itemLabel", { hasText: /^HTML$/ }).click();
    const box = page.locator(".jp-Dialog [type=checkbox]");
    if (sanitise !== undefined) await box.setChecked(sanitise);
    const download = page.waitForEvent("download");
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await (await download).saveAs(path);
  }

  /** Type some code into a new last cell, run it, and give that cell. */
  async attempt(code: string): Promise<NotebookCell> {
    const count = (await this.cells()).length;
    await this.select(count - 1);
    await this.command("notebook:insert-cell-below");
    await this.type(count, code);
    return (await this.run("cell"))[count];
  }
}

/** Work in a new JupyterLab, and fail if its page asks anything of another host. */
export function inLab(work: (lab: Lab) => Promise<void>): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const browser = await launch();
    const server = await startLab(folder);
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
      const faults = watchForFaults(page, server.url.origin);
      await work(new Lab(page, server.url, folder));
      assert.deepEqual(faults.filter((fault) => fault.startsWith("outside")), []);
    } finally {
      await browser.close();
      await server.stop();
    }
  });
}
