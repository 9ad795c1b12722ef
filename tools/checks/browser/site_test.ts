import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { parseHTML } from "linkedom";
import { fromJson } from "../../../lib/view/figure_data.ts";
import { withContents } from "../../../lib/view/groups.ts";
import { settingsFrom } from "../../../lib/view/live/controls.ts";
import { output } from "../../cli/process.ts";
import { chapterPaths } from "../../jupyter/notebook.ts";
import { findPanels } from "../../panels/bundle.ts";
import { readChapter } from "../../site/prepare.ts";
import { launch } from "./chromium.ts";
import { checkInFirefox } from "./site_in_firefox.ts";
import { FROM_FILES, panelIs, readout, serve, SITE, visit } from "./site.ts";

const PAGES = chapterPaths().map((path) => readChapter(path).page);
const PANELS = await findPanels();
const WIDE = { viewport: { width: 1280, height: 700 } };
const PHONE = { viewport: { width: 375, height: 700 }, colorScheme: "dark" };
const LAB_WORDS = /Run All|rerun this cell|`m` below|\byour (m|run)\b(?! for)|Live on the site/i;

/** What the page's panel shows at its end when Deno runs it. */
async function denoReadout(page, query, file) {
  const embedded = JSON.parse(await page.locator("#live-data").textContent());
  const { controls, run } = PANELS.find(({ chapter }) => chapter === embedded.chapter);
  const settings = settingsFrom(controls, query, settingsFrom(controls, embedded.query));
  const lastFrame = [...run(settings, { data: fromJson(embedded.data), file })].at(-1);
  const views = lastFrame().flatMap(withContents).filter(({ type }) => type !== "note");
  const cells = views.flatMap((view) => view.paragraphs ?? view.rows?.flat() ?? []);
  return cells.map((cell) => cell.text ?? cell);
}

function idsOf(path) {
  const { document } = parseHTML(Deno.readTextFileSync(path));
  return [...document.querySelectorAll("[id]")].map(({ id }) => id);
}

async function checkLinks(page) {
  const links = await page.$$eval("a[href]", (all) => all.map((a) => a.getAttribute("href")));
  for (const link of links.filter((href) => !href.startsWith("https:"))) {
    const target = new URL(link, page.url());
    assert.ok(existsSync(fileURLToPath(target)), link);
    if (!target.hash) continue;
    const id = decodeURIComponent(target.hash.slice(1));
    assert.ok(idsOf(fileURLToPath(target)).includes(id), link);
  }
  const toTheList = page.locator('article a[href="#References"]');
  assert.deepEqual(await toTheList.allTextContents(), [], "a citation has no entry");
}

async function checkAccessibility(page) {
  await page.evaluate(axe.source);
  // Preloading would make axe itself fetch the styles, which file:// forbids.
  const options = { preload: false, resultTypes: ["violations"] };
  const scope = { exclude: ["svg g", ".katex-html", ".katex-mathml"] };
  const { violations } = await page.evaluate((args) => globalThis.axe.run(...args), [
    scope,
    options,
  ]);
  const grave = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(grave.map(({ id, nodes }) => [id, nodes[0].html]), []);
}

const captionNumbers = (page) =>
  page.locator(":is(figcaption, .caption) > strong").filter({ visible: true }).allTextContents();

const hasPanel = (address) =>
  Deno.readTextFileSync(join(SITE, address.split("/").at(-1))).includes('id="live-data"');

async function checkPage(page) {
  const heading = await page.locator("h1").boundingBox();
  const contents = await page.locator(".beside, .above").filter({ visible: true }).boundingBox();
  assert.ok(heading.y < contents.y, "the title comes first");
  await page.$$eval("details", (all) => all.forEach((each) => each.toggleAttribute("open", true)));
  const numbers = await captionNumbers(page);
  if (hasPanel(page.url())) {
    await panelIs(page, "drawn");
    await page.evaluate(() => document.querySelector("[data-state=running] .pause")?.click());
    assert.ok(!await page.locator(".still").isVisible());
  }
  assert.deepEqual(await captionNumbers(page), numbers, "the panel takes its figures' numbers");
  assert.equal(new Set(numbers).size, numbers.length);
  await page.locator("#show-code").check();
  const overflow = await page.$eval("html", (html) => html.scrollWidth - html.clientWidth);
  assert.equal(overflow, 0, "it scrolls sideways");
  await checkAccessibility(page);
}

async function checkWithoutScripts(page) {
  assert.equal(await page.locator(".still > *").last().isVisible(), hasPanel(page.url()));
  assert.ok(!await page.locator(".console").isVisible());
  const shown = await page.locator(".picture > div").filter({ visible: true }).count();
  assert.equal(shown, await page.locator(".picture").filter({ visible: true }).count());
  await page.$$eval(".katex, code, pre, script", (all) => all.forEach((each) => each.remove()));
  const prose = await page.locator("main").textContent();
  assert.equal(prose.match(/.{0,30}(\$|\\[a-z]).{0,30}/)?.[0], undefined);
  assert.equal(prose.match(LAB_WORDS)?.[0], undefined);
  await checkLinks(page);
}

/** Move the first slider, whatever the address asked for. */
async function checkPanel(page) {
  const slider = page.locator("#live [type=range]").first();
  const name = await slider.getAttribute("name");
  const before = await slider.getAttribute("aria-valuetext");
  assert.ok(Number(before) > 0);
  await slider.press("ArrowLeft");
  const after = await slider.getAttribute("aria-valuetext");
  assert.ok(Number(after) < Number(before));
  await page.waitForURL((url) => url.searchParams.get(name) === after);
  await panelIs(page, "done");
  const moved = await readout(page);
  assert.deepEqual(moved, await denoReadout(page, new URL(page.url()).search));
  assert.notDeepEqual(moved, await page.locator(".still :is(.result p, td)").allTextContents());
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.locator(".stage").isVisible() && !await page.locator(".still").isVisible());
  assert.ok((await page.locator(".printed-settings").innerText()).includes(`: ${after}`));
}

async function checkLinkAndPause(page) {
  await panelIs(page, "drawn");
  await page.locator(".pause").click();
  await page.locator("#live[data-state=paused]").waitFor();
  const held = await page.locator(".stage").innerHTML();
  assert.match(held, /m = 16/);
  await page.waitForTimeout(500);
  assert.equal(await page.locator(".stage").innerHTML(), held);
  await page.locator(".pause").click();
  await panelIs(page, "done");
  assert.notEqual(await page.locator(".stage").innerHTML(), held);
  const link = page.locator(".stage .downloads a", { hasText: "CSV" }).first();
  // "Save link as" and a middle click take the address as it stands.
  assert.match(await link.evaluate(async ({ href }) => (await fetch(href)).text()), /m = 16/);
  const download = page.waitForEvent("download");
  await link.click();
  assert.match(Deno.readTextFileSync(await (await download).path()), /m = 16/);
}

const mOnShow = (page) => page.locator("#live [name=m]").getAttribute("aria-valuetext");

async function checkBack(page) {
  await panelIs(page, "drawn");
  await page.locator(".sections a").filter({ visible: true }).last().click();
  await page.locator("#live [name=m]").press("ArrowLeft");
  await page.waitForURL((url) => url.searchParams.get("m") !== "16");
  await page.goBack();
  await page.waitForURL((url) => url.searchParams.get("m") === "16");
  await panelIs(page, "drawn");
  assert.equal(await mOnShow(page), "16");
  assert.match(await page.locator(".stage").innerHTML(), /m = 16/);
}

/** Reload the page as if its notebook had been run with other settings. */
async function asIfSavedWith(page, query) {
  await page.route(page.url(), async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(/"query":"[^"]*"/, `"query":"${query}"`);
    await route.fulfill({ response, body });
  }, { times: 1 });
  await page.reload();
  await page.locator(".console").scrollIntoViewIfNeeded();
  await page.waitForTimeout(300);
}

async function checkSavedFiguresStay(page) {
  for (const [query, m] of [["m=1&m=10", "10"], ["m=150", "150"]]) {
    await asIfSavedWith(page, query);
    assert.equal(await page.locator("#live").getAttribute("data-state"), "still");
    assert.equal(await mOnShow(page), m);
  }
  await page.locator("#live [name=m]").press("ArrowLeft");
  await panelIs(page, "drawn");
  await page.locator(".reset").click();
  assert.ok(await page.locator(".still").isVisible());
  assert.equal(await mOnShow(page), "150");
}

async function checkChosenFile(page) {
  const chooser = page.locator("#live-file");
  async function adviceFor(lines) {
    const buffer = Buffer.from("logw\n" + lines.repeat(500));
    await chooser.setInputFiles({ name: "pilot.csv", mimeType: "text/csv", buffer });
    await panelIs(page, "done");
    // A browser reports a second choice of one file only if the chooser is empty.
    assert.equal(await chooser.inputValue(), "");
    return await readout(page);
  }
  await page.locator("#live-startup").fill("40");
  const first = await adviceFor("-1.5\n-Inf\n0.25\n-4\n");
  assert.notDeepEqual(await adviceFor("-1.5\n-1.4\n-1\n-2\n"), first);
  await page.waitForURL((url) => url.searchParams.has("ownFile"));
  await page.reload();
  await page.locator(".status", { hasText: "Choose it again" }).waitFor();
  assert.ok(!await page.locator(".still").isVisible());
  assert.deepEqual(await readout(page), []);
  assert.deepEqual(await adviceFor("-1.5\n-Inf\n0.25\n-4\n"), first);
}

async function checkPilot(page) {
  const pilot = "logw\n" + "-1.5\n-Inf\n0.25\n-4\n".repeat(500);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "pilot.csv"));
    return transfer;
  }, pilot);
  await page.locator("#live").dispatchEvent("drop", { dataTransfer });
  await panelIs(page, "done");
  assert.deepEqual(
    await readout(page),
    await denoReadout(page, "", new TextEncoder().encode(pilot)),
  );
  await page.locator("#live-paste").fill("-1.5\n<img>\n-2.5\n-1");
  await page.locator("[data-state=error] .status", { hasText: '"<img>"' }).waitFor();
  assert.deepEqual(await readout(page), []);
  await page.locator("#live-cores").fill("0");
  await page.locator(".status", { hasText: 'Cores is "0"; use a whole number' }).waitFor();
}

function checkFiles() {
  const read = (name) => Deno.readTextFileSync(join(SITE, name));
  assert.ok(read("assets/live.js").length < 700_000);
  assert.match(read("LICENSE.txt"), /MIT/);
  for (const name of ["@observablehq/plot", "isoformat", "katex", "ml-matrix", "seedrandom"]) {
    assert.match(read("NOTICES.txt"), new RegExp(`^${name} \\d`, "m"));
  }
}

Deno.test({ name: "the site", sanitizeOps: false, sanitizeResources: false }, async (t) => {
  await output([Deno.execPath(), "task", "site"], "The site did not build.");
  const browser = await launch();
  const server = serve();
  const step = (name, ...how) => t.step(name, () => visit(browser, ...how));
  try {
    await t.step("its script is small, and its notices are there", checkFiles);
    for (const name of PAGES) {
      const local = FROM_FILES + name;
      const nonsense = "?m=-2.5&seed=5&cores=%3Cb%3E";
      await step(`${name} from a sub-path, wide and light`, server.base + name, WIDE, checkPage);
      await step(`${name} from file://, narrow and dark`, local, PHONE, checkPage);
      await step(`${name} unscripted`, local, { javaScriptEnabled: false }, checkWithoutScripts);
      if (!hasPanel(name)) continue;
      await step(
        `${name} ignores nonsense, and agrees with Deno`,
        local + nonsense,
        {},
        checkPanel,
      );
    }
    const link = server.base + "01-theorem.html?m=16&seed=9";
    await step("a link restores a view, Pause holds it, CSV saves it", link, {}, checkLinkAndPause);
    await step("Back restores the controls", link, WIDE, checkBack);
    const theorem = server.base + "01-theorem.html";
    await step("a list, or an m beyond the slider, stays", theorem, {}, checkSavedFiguresStay);
    const choosing = FROM_FILES + "07-choosing-m.html";
    await step("a pilot is dropped or pasted", choosing, {}, checkPilot);
    await step(
      "a file is chosen twice, and asked for after a reload",
      choosing,
      {},
      checkChosenFile,
    );
    await t.step("in Firefox: a panel, an upload and printing", () => checkInFirefox(server.base));
  } finally {
    await browser.close();
    await server.stop();
  }
});
