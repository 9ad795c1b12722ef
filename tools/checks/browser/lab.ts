// Drives a real JupyterLab, as a reader would.
import assert from "node:assert/strict";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { inTemporaryFolder } from "../../../lib/testing/folders.ts";
import { joined, type NotebookCell } from "../../jupyter/notebook.ts";
import { launch, watchForFaults } from "./chromium.ts";
import { startLab } from "./lab_server.ts";

const LONGEST_RUN_MILLISECONDS = 240_000;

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
    await this.page.locator(".jp-Notebook").first().waitFor({ state: "attached" });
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

  /** Replace a cell's code. The editor is found by its place, since "active" lags by a frame. */
  async type(index: number, code: string): Promise<void> {
    await this.select(index);
    const editor = this.locator(".jp-Notebook-cell").nth(index).locator(".cm-content");
    await editor.press("ControlOrMeta+A");
    await editor.press("Delete");
    await this.page.keyboard.insertText(code);
    const cells = await this.cells();
    assert.equal(joined(cells[index].source), code);
  }

  /** Choose from the menu bar, as in `menu("Run", /^Run All Cells$/)`. */
  async menu(name: string, ...items: RegExp[]): Promise<void> {
    await this.page.getByRole("menuitem", { name, exact: true }).click();
    for (const hasText of items) await this.page.locator(".lm-Menu-itemLabel", { hasText }).click();
  }

  /** The cells, once none is running or waiting to. */
  async settled(): Promise<NotebookCell[]> {
    await this.page.waitForFunction(
      () => {
        const { model, sessionContext } = jupyterapp.shell.currentWidget;
        const isBusy = [...model.cells].some((cell) => cell.executionState === "running");
        return !isBusy && sessionContext.session?.kernel?.status === "idle";
      },
      undefined,
      { timeout: LONGEST_RUN_MILLISECONDS, polling: 100 },
    );
    return await this.cells();
  }

  /** Choose Run All from the menu, without waiting for it to end. */
  async beginRunAll(): Promise<void> {
    await this.menu("Run", /^Run All Cells$/);
  }

  async runAll(): Promise<NotebookCell[]> {
    await this.beginRunAll();
    return await this.settled();
  }

  async runCell(index: number): Promise<NotebookCell> {
    await this.select(index);
    await this.command("notebook:run-cell");
    return (await this.settled())[index];
  }

  /** Make a notebook in the copy of the project. A string is a code cell. */
  write(path: string, cells: (string | object)[]): void {
    const code = { cell_type: "code", metadata: {}, execution_count: null, outputs: [] };
    const notebook = {
      nbformat: 4,
      nbformat_minor: 4,
      metadata: { kernelspec: { name: "deno", display_name: "Deno", language: "typescript" } },
      cells: cells.map((cell) => typeof cell === "string" ? { ...code, source: cell } : cell),
    };
    Deno.writeTextFileSync(join(this.folder, path), JSON.stringify(notebook));
  }

  /** Export by the menu, and save the download. Without `sanitise`, the dialog is left as it opens. */
  async exportHtml(path: string, sanitise?: boolean): Promise<void> {
    const { page } = this;
    await this.menu("File", /^Save and Export Notebook/, /^HTML$/);
    const box = page.locator(".jp-Dialog [type=checkbox]");
    if (sanitise !== undefined) await box.setChecked(sanitise);
    const download = page.waitForEvent("download");
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await (await download).saveAs(path);
  }

  /** Type some code into a new last cell, and give its index. */
  async append(code: string): Promise<number> {
    const count = (await this.cells()).length;
    await this.select(count - 1);
    await this.command("notebook:insert-cell-below");
    await this.type(count, code);
    return count;
  }

  /** Run some code in a new last cell, and give that cell. */
  async attempt(code: string): Promise<NotebookCell> {
    return await this.runCell(await this.append(code));
  }

  async untilInView(locator: Locator): Promise<void> {
    await this.page.waitForFunction((element) => {
      const { top, bottom } = element!.getBoundingClientRect();
      return top > 0 && bottom < innerHeight;
    }, await locator.elementHandle());
  }

  /** Close the notebook in front, unsaved, and end its kernel. */
  async close(): Promise<void> {
    await this.page.evaluate(async () => {
      const panel = jupyterapp.shell.currentWidget;
      await panel.sessionContext.shutdown();
      panel.dispose();
    });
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
