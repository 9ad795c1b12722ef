import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { ROOT } from "../cli/process.ts";
import { codeCells, figureIn, readNotebook } from "../jupyter/notebook.ts";
import { ensureJupyter } from "../jupyter/setup.ts";
import { launch } from "./chromium.ts";

const CHAPTER = "notebooks/04-heat-equation.ipynb",
  FIGURES = ".jp-NotebookPanel:not(.lm-mod-hidden) .jp-OutputArea-output img";

/** `deno task lab` on a copy of the project that Jupyter has never seen, and so does not trust. */
async function startLab(folder) {
  await ensureJupyter();
  for (const name of ["deno.json", "deno.lock", "lib", "data", "notebooks"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const flags = [
    "--no-browser",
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
  let log = "", ended = false;
  const logged = lab.stderr.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (log += text) }),
  ).then(() => ended = true);
  const address = () => log.match(/http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+(?=\s)/)?.[0];
  while (!address() && !ended) await sleep(100);
  assert.ok(address(), log);
  return {
    url: new URL(address()),
    stop: () => (lab.kill("SIGTERM"), Promise.all([lab.status, logged])),
  };
}

const execute = (page, command, args = {}) =>
  page.evaluate(([id, args]) => jupyterapp.commands.execute(id, args).then(() => {}), [
    command,
    args,
  ]);
const cellsOf = (page) => page.evaluate(() => jupyterapp.shell.currentWidget.model.toJSON().cells);
const figuresOf = (cells) =>
  codeCells({ cells }).flatMap(({ outputs }) =>
    outputs.flatMap((output) => figureIn(output) ?? [])
  );
const idle = (page) =>
  page.waitForFunction(() =>
    jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"
  );

async function type(page, index, code) {
  await page.evaluate(async (index) => {
    const notebook = jupyterapp.shell.currentWidget.content;
    notebook.deselectAll();
    await notebook.scrollToItem(notebook.activeCellIndex = index);
  }, index);
  await page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell.jp-mod-active .cm-content")
    .click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(code);
}

Deno.test(
  { name: "JupyterLab", sanitizeOps: false, sanitizeResources: false },
  (t) =>
    inTemporaryFolder(async (folder) => {
      const lab = await startLab(folder), browser = await launch();
      try {
        const page = await browser.newPage({ viewport: { width: 1280, height: 1200 } }),
          stored = readNotebook(join(ROOT, CHAPTER)).cells;
        page.setDefaultTimeout(120_000);

        await t.step(
          "it opens at the overview, whose figure shows before anything is run",
          async () => {
            assert.equal((await fetch(new URL("/api/contents", lab.url))).status, 403);
            await page.goto(`${lab.url.origin}/${lab.url.search}`);
            await page.waitForFunction(
              (selector) => document.querySelector(selector)?.naturalWidth > 0,
              FIGURES,
            );
            assert.match(await page.title(), /00-overview/);
          },
        );

        await t.step("a link opens a chapter", async () => {
          await page.getByRole("link", { name: "The heat equation", exact: true }).click();
          await page.waitForFunction(
            (path) => jupyterapp.shell.currentWidget.context?.path === path,
            CHAPTER,
          );
          await idle(page);
        });

        await t.step("editing m and rerunning changes the figures", async () => {
          await type(page, 1, "const m = 7;\nconst seed = 1;");
          await execute(page, "notebook:run-all-cells");
          const [before, after] = [stored, await cellsOf(page)].map(figuresOf);
          assert.equal(after.length, before.length);
          assert.match(JSON.stringify(after), /your m = 7/);
          assert.doesNotMatch(JSON.stringify(before), /your m = 7/);
        });

        await t.step("JupyterLab's own export has every figure", async () => {
          await execute(page, "docmanager:save");
          const html = await (await page.request.get(
            `${lab.url.origin}/nbconvert/html/${CHAPTER}${lab.url.search}`,
          )).text();
          assert.equal(
            html.match(/<img[^>]*src="data:image\/svg\+xml/g)?.length,
            figuresOf(stored).length,
          );
        });

        const module = JSON.stringify(join(folder, "lib/testing/toy_study.ts"));
        for (const [where, study] of [["this thread", "heatStudy()"], ["workers", module]]) {
          await t.step(`Stop ends long work on ${where}, and the variables survive`, async () => {
            await type(
              page,
              1,
              `await withProgress("Long", (control) => sweep(${study}, { m: [1, 2], iterations: 1e9, ...control }));`,
            );
            const running = execute(page, "notebook:run-cell").catch(() => {});
            await page.locator(".jp-OutputArea-output progress").waitFor();
            await execute(page, "notebook:interrupt-kernel");
            await running;
            assert.match(JSON.stringify((await cellsOf(page))[1].outputs), /Stopped/);
            await execute(page, "notebook:interrupt-kernel");
            await type(page, 1, "await show(text(`m is still ${m}`));");
            await execute(page, "notebook:run-cell");
            assert.match(JSON.stringify((await cellsOf(page))[1].outputs), /m is still 7/);
          });
        }
      } finally {
        await browser.close();
        await lab.stop();
      }
    }),
);
