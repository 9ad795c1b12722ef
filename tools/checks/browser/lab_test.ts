import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { PANEL_MIME } from "../../../lib/view/figure_data.ts";
import {
  chapterPaths,
  codeCells,
  faultsIn,
  figuresIn,
  hasTag,
  joined,
  lastingOutputs,
  readNotebook,
  recordedCells,
  viewIn,
} from "../../jupyter/notebook.ts";
import { settingsThatRan } from "../../jupyter/record.ts";
import { readChapter } from "../../site/prepare.ts";
import { inLab } from "./lab.ts";

const inCopy = (path) => "notebooks/" + basename(path);
const setsM = (cell) => hasTag(cell, "parameters") && /^const m = /m.test(joined(cell.source));

const OVERVIEW = inCopy(chapterPaths()[0]);
const CHAPTERS = chapterPaths().filter((path) => readNotebook(path).cells.some(setsM)).map(inCopy);
const FILTER = "notebooks/06-particle-filter.ipynb";
const GP = "notebooks/05-gaussian-process.ipynb";
const OWN = "notebooks/own.ipynb";
const IMAGE = ".jp-OutputArea-output img";

const outputsOf = (cells) => codeCells({ cells }).flatMap(lastingOutputs);
const hasPanel = (cell) => cell.outputs?.some(({ data }) => data?.[PANEL_MIME]);

async function runAllWith(lab, m) {
  const cells = await lab.cells();
  const place = cells.findIndex(setsM);
  await lab.type(place, joined(cells[place].source).replace(/(?<=^const m = )[^;]+/m, m));
  return await lab.runAll();
}

function assertMarked(cells, values) {
  const layers = figuresIn({ cells }).flatMap(({ plots = [] }) => plots)
    .flatMap((plot) => plot.layers);
  const marks = layers.filter(({ kind }) => kind === "reader").flatMap(({ data }) => data);
  const labels = marks.map(({ text }) => text);
  for (const m of values) assert.ok(labels.includes(m), `m = ${m} is not marked`);
}

async function checkListOfM(lab) {
  const cells = await runAllWith(lab, "[2, 3, 7]");
  assert.equal(faultsIn({ cells }), "");
  const isStray = (output) => !viewIn(output) && !output.data?.["text/markdown"];
  assert.deepEqual(outputsOf(cells).filter(isStray), []);
  assertMarked(cells, ["2", "3", "7"]);
}

async function checkBadM(lab) {
  const outputs = outputsOf(await runAllWith(lab, "2.5"));
  assert.match(outputs.at(-1).traceback.join("\n"), /^m is 2.5; use [^\n]+$/);
}

/** The still result gives way to the panel's own when a slider moves, and comes back on Reset. */
async function checkSlider(lab) {
  await lab.select((await lab.cells()).findIndex(hasPanel));
  const still = lab.locator(".pm-panel .still");
  const slider = lab.locator(".pm-panel [type=range]").first();
  await still.waitFor();
  assert.equal(await lab.locator(".pm-panel").count(), 1);
  assert.equal(await lab.locator(".stage > *").count(), 0);
  const frames = [];
  for (const key of ["Home", "ArrowRight"]) {
    await slider.press(key);
    await lab.locator(".pm-panel.drawn:not(.stale) .stage svg").first().waitFor();
    frames.push(await lab.locator(".stage").innerHTML());
  }
  assert.notEqual(frames[0], frames[1]);
  assert.ok(!await still.isVisible());
  await lab.locator(".pm-panel .reset").click();
  await still.waitFor();
}

async function checkOwnViews(lab) {
  const legend = 'color: { legend: true }, marks: [Plot.dot(dots, { x: "m", fill: "kind" })]';
  const cases = [
    [`plot({ ${legend} })`, IMAGE, />even</],
    ['Plot.dot(dots, { x: "m", y: "kind" }).plot()', IMAGE, />odd</],
    ["await show(dots);", "table", />even</],
    ["table(dots)", "table", />even</],
    ['[text("First"), text("Second")]', ".result", /First.*Second/],
    ['show(text("Not awaited"))', ".result", /^(?!.*Promise).*Not awaited/],
    ["await show(Math.max);", ".jp-RenderedText", /"traceback":\["[^"]*function max[^"]*"\]/],
  ];
  for (const [code, selector, expected] of cases) {
    assert.match(JSON.stringify((await lab.attempt(code)).outputs), expected);
    await lab.locator(".jp-mod-active .jp-OutputArea").locator(selector).first().waitFor();
  }
}

async function checkStop(lab, work) {
  const place = await lab.append(work);
  await lab.append("globalThis.later = true;");
  await lab.select(place);
  await lab.menu("Run", /^Run Selected Cell and All Below$/);
  await lab.locator("progress").first().waitFor();
  assert.equal(await lab.locator("progress").count(), 1);
  await lab.command("notebook:interrupt-kernel");
  const [{ traceback }] = lastingOutputs((await lab.settled())[place]);
  assert.deepEqual(traceback, ["Stopped. The kernel and its variables are intact."]);
  assert.equal(await lab.locator("progress").count(), 0);
  // With nothing to stop, Stop must not kill the kernel.
  await lab.command("notebook:interrupt-kernel");
  const { outputs } = await lab.attempt("[typeof show, typeof later].join()");
  assert.match(JSON.stringify(outputs), /function,undefined/);
}

/** Run All keeps the work that does not use m: a result computed again would be another object. */
async function checkRemembered(lab) {
  const slow = ["theory", "best"];
  await lab.attempt(`globalThis.earlier ??= [${slow}];
    "kept: " + [${slow}].every((result, i) => result === globalThis.earlier[i])`);
  const cells = await runAllWith(lab, "[9, 11]");
  assertMarked(cells, ["9", "11"]);
  assert.match(JSON.stringify(cells.at(-1).outputs), /kept: true/);
}

async function checkCitation(lab) {
  const link = lab.locator('a[href="#References"]').filter({ visible: true }).first();
  const hasText = await link.textContent() + ". ";
  await link.click();
  await lab.untilInView(lab.locator(".result p").filter({ hasText }).last());
}

async function checkChapterFive(t, lab) {
  await t.step("a slider moves the panel that the run made", () => checkSlider(lab));
  await t.step(
    "a citation leads to its entry, with another notebook open",
    () => checkCitation(lab),
  );
  await t.step("the saved notebook has no script, and the site would take its m", async () => {
    await lab.command("docmanager:save");
    const { notebook } = readChapter(join(lab.folder, GP));
    assert.match(settingsThatRan(recordedCells(notebook)), /^m = \[2, 3, 7\]/);
    assert.equal(notebook.metadata.provenance, undefined);
    assert.doesNotMatch(JSON.stringify(notebook), /<script|javascript/i);
  });
  await t.step("a bad m gives one line", () => checkBadM(lab));
  await t.step("the chapter's own run has one progress bar, and Stop ends it", async () => {
    const sources = codeCells({ cells: await lab.cells() }).map(({ source }) => joined(source));
    const chain = sources.find((source) => /await .*\bm,.*iterations: \d/.test(source));
    await checkStop(lab, "const m = Array.from({ length: 8 }, (_, i) => 31 + i);\n" + chain);
  });
}

async function checkOwnNotebook(t, lab) {
  lab.write(OWN, [`import { sweep } from "../lib/mod.ts";
    import { Plot, plot, show, table, text, withProgress } from "../lib/notebook.ts";
    import toy from "../lib/testing/toy_study.ts";
    const dots = [{ m: 1, kind: "odd" }, { m: 2, kind: "even" }];
    const endless = { m: [1, 2], iterations: 1e9 };`]);
  await lab.open(OWN);
  await lab.runAll();
  await t.step("a reader's own plots, rows and last values render", () => checkOwnViews(lab));
  const works = {
    "a sweep": "await sweep(toy, endless);",
    "a sweep on workers": 'await sweep("../lib/testing/toy_study.ts", endless);',
    "a sweep inside withProgress": 'await withProgress("Long", () => sweep(toy, endless));',
    "a sweep under withProgress's control":
      'await withProgress("Long", (control) => sweep(toy, { ...endless, ...control }));',
  };
  for (const [name, work] of Object.entries(works)) {
    await t.step(`${name} has one progress bar, and Stop ends it`, () => checkStop(lab, work));
  }
}

async function checkLab(t, lab) {
  const { url } = lab;
  await t.step("it opens at the overview, whose panel works untrusted and unrun", async () => {
    assert.equal((await fetch(new URL("/api/contents", url))).status, 403);
    await lab.page.goto(`${url.origin}/${url.search}`);
    await lab.page.locator(IMAGE).first().waitFor();
    await lab.ready(OVERVIEW);
    await checkSlider(lab);
  });
  await t.step("a link opens a chapter, which takes a list of m", async () => {
    const cells = await lab.cells();
    await lab.select(cells.findIndex(({ source }) => joined(source).includes(basename(GP))));
    const link = lab.locator(".jp-mod-active").locator(`a[href*="${basename(GP)}"]`);
    await link.first().click();
    await lab.ready(GP);
    await checkListOfM(lab);
  });
  await checkChapterFive(t, lab);
  await checkOwnNotebook(t, lab);
  for (const path of CHAPTERS.filter((each) => each !== GP)) {
    await t.step(`${path} marks a list of m, and refuses a bad one`, async () => {
      await lab.open(path);
      await checkListOfM(lab);
      if (path === FILTER) await checkRemembered(lab);
      await checkBadM(lab);
      await lab.close();
    });
  }
}

Deno.test(
  { name: "JupyterLab", sanitizeOps: false, sanitizeResources: false },
  (t) => inLab((lab) => checkLab(t, lab)),
);
