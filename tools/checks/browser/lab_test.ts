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
  viewIn,
} from "../../jupyter/notebook.ts";
import { inLab } from "./lab.ts";

const [OVERVIEW, ...CHAPTERS] = chapterPaths().map((path) => "notebooks/" + basename(path))
  .filter((path) => !path.includes("appendix"));
const FILTER = "notebooks/06-particle-filter.ipynb";
const GP = "notebooks/05-gaussian-process.ipynb";
const IMAGE = ".jp-OutputArea-output img";

const outputsOf = (cells) => codeCells({ cells }).flatMap(lastingOutputs);
const hasPanel = (cell) => cell.outputs?.some(({ data }) => data?.[PANEL_MIME]);

async function runAllWith(lab, m) {
  const cells = await lab.cells();
  const place = cells.findIndex((cell) => hasTag(cell, "parameters"));
  await lab.type(place, joined(cells[place].source).replace(/(?<=^const m = )[^;]+/m, m));
  return await lab.run("all-cells");
}

async function checkListOfM(lab) {
  const cells = await runAllWith(lab, "[2, 3, 7]");
  assert.equal(faultsIn({ cells }), "");
  assert.deepEqual(outputsOf(cells).filter((output) => !viewIn(output)), [], "stray output");
  const layers = figuresIn({ cells }).flatMap(({ plots = [] }) => plots)
    .flatMap((plot) => plot.layers);
  const marks = layers.filter(({ kind }) => kind === "reader").flatMap(({ data }) => data);
  for (const m of ["2", "3", "7"]) assert.ok(marks.some(({ text }) => text === m), `m = ${m}`);
}

async function checkBadM(lab) {
  const outputs = outputsOf(await runAllWith(lab, "2.5"));
  const errors = outputs.filter(({ output_type }) => output_type === "error");
  assert.ok(errors.length > 0);
  for (const { traceback } of errors) assert.match(traceback.join("\n"), /^m is 2.5; use [^\n]+$/);
  assert.doesNotMatch(JSON.stringify(outputs), /m = 2, 3, 7/, "an old result is on show");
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
  await lab.attempt(`import { Plot, plot, show, table, text } from "../lib/notebook.ts";
    const dots = [{ m: 1, kind: "odd" }, { m: 2, kind: "even" }];`);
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
  const attempt = lab.attempt(work);
  await lab.locator("progress").first().waitFor();
  assert.equal(await lab.locator("progress").count(), 1);
  await lab.command("notebook:interrupt-kernel");
  const [{ traceback }] = lastingOutputs(await attempt);
  assert.deepEqual(traceback, ["Stopped. The kernel and its variables are intact."]);
  assert.equal(await lab.locator("progress").count(), 0);
  // With nothing to stop, Stop must not kill the kernel.
  await lab.command("notebook:interrupt-kernel");
  assert.match(JSON.stringify((await lab.attempt("dots[1].kind")).outputs), /even/);
}

/** Run All keeps the work that does not use m: a result computed again would be another object. */
async function checkRemembered(lab) {
  const code = codeCells({ cells: await lab.cells() }).map(({ source }) => joined(source));
  const lines = code.flatMap((source) => source.split("\n"));
  const withoutM = lines.filter((line) => !/\bm\b(?!:)/.test(line)).join("\n");
  const slow = withoutM.match(/(?<=^const )\w+(?= = await )/gm);
  assert.ok(slow, "no slow result to keep");
  await lab.attempt(`globalThis.earlier ??= [${slow}];
    "kept: " + [${slow}].every((result, i) => result === globalThis.earlier[i])`);
  const cells = await runAllWith(lab, "9");
  assert.match(JSON.stringify(figuresIn({ cells })), /"m = 9"/);
  assert.match(JSON.stringify(cells.at(-1).outputs), /kept: true/);
}

async function checkChapterFive(t, lab) {
  await t.step("a slider moves the panel that the run made", () => checkSlider(lab));
  await t.step("the saved notebook has no script", async () => {
    await lab.command("docmanager:save");
    const saved = readNotebook(join(lab.folder, GP));
    assert.match(JSON.stringify(saved), /m = 2, 3 and 7 reach/);
    assert.doesNotMatch(JSON.stringify(saved), /<script|javascript/i);
  });
  await t.step("a bad m gives one line", () => checkBadM(lab));
  await t.step("a reader's own plots, rows and last values render", () => checkOwnViews(lab));
  await lab.attempt(`import { sweep } from "../lib/mod.ts";
    import { withProgress } from "../lib/notebook.ts";
    import toy from "../lib/testing/toy_study.ts";
    const endless = { m: [1, 2], iterations: 1e9 };`);
  const sources = (await lab.cells()).map(({ source }) => joined(source));
  const chain = sources.find((source) => /await .*\bm,.*iterations: \d/.test(source));
  const works = {
    "the chapter's own run": "const m = [31, 32, 33, 34, 35, 36, 37, 38];\n" + chain,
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
    await lab.locator(".jp-MarkdownCell a").filter({ hasText: /Gaussian process/ }).first().click();
    await lab.ready(GP);
    await checkListOfM(lab);
  });
  await checkChapterFive(t, lab);
  for (const path of CHAPTERS.filter((each) => each !== GP)) {
    await t.step(`${path} marks a list of m, and refuses a bad one`, async () => {
      await lab.open(path);
      await checkListOfM(lab);
      if (path === FILTER) await checkRemembered(lab);
      await checkBadM(lab);
    });
  }
}

Deno.test(
  { name: "JupyterLab", sanitizeOps: false, sanitizeResources: false },
  (t) => inLab((lab) => checkLab(t, lab)),
);
