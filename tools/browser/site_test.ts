import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { settingsFrom } from "../../lib/view/live/controls.ts";
import { PANELS } from "../../lib/chapters/panels.ts";
import { output, ROOT } from "../cli/process.ts";
import { chapterPaths } from "../jupyter/notebook.ts";
import { panelData } from "../site/panel_markup.ts";
import { readChapter } from "../site/prepare.ts";
import { launch } from "./chromium.ts";

const SITE = join(ROOT, "_site"),
  SUBPATH = "/papers/averages/",
  TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const PAGES = chapterPaths().map((path) => readChapter(path).page);

function serve() {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url), path = join(SITE, pathname.slice(SUBPATH.length));
    if (!pathname.startsWith(SUBPATH) || !existsSync(path)) {
      return new Response(null, { status: 404 });
    }
    return new Response(Deno.readFileSync(path), {
      headers: { "content-type": TYPES[extname(path)] ?? "application/octet-stream" },
    });
  });
}

/** Open a page, do something, and fail if meanwhile it complained or reached outside the site. */
async function visit(browser, base, name, options, work) {
  const page = await browser.newPage(options), faults = [];
  page.setDefaultTimeout(90_000);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("requestfailed", (request) => faults.push(`failed: ${request.url()}`));
  page.on(
    "request",
    (request) =>
      request.url().startsWith(base) || /^(blob|data):/.test(request.url()) ||
      faults.push(`outside: ${request.url()}`),
  );
  try {
    await page.goto(base + name);
    await work(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

async function reach(page, selector) {
  await page.locator("#live").scrollIntoViewIfNeeded();
  await page.locator(selector).first().waitFor();
}

const finished = (page) => reach(page, '#live[data-state="done"]');
const readout = (page) => page.locator(".stage .result p, .stage td").allTextContents();

/** What the same panel shows at its end when Deno runs it. */
function denoReadout(name, query, file) {
  const { controls, stored } = panelData(name),
    views = [...PANELS[name].run(settingsFrom(controls, query), { stored, file })].at(-1)();
  return views.flatMap((view) => view.paragraphs ?? view.rows?.flat() ?? []);
}

async function checkPage(page, name) {
  if (await page.locator("#live").count()) await reach(page, ".stage > *");
  await page.evaluate(() =>
    document.querySelectorAll("details").forEach((details) => details.open = true)
  );
  assert.ok(
    await page.evaluate(() =>
      document.documentElement.scrollWidth <= document.documentElement.clientWidth
    ),
    "it scrolls sideways",
  );
  const prose = await page.evaluate(() =>
    [...document.querySelectorAll(".text, nav")].map((element) => {
      const copy = element.cloneNode(true);
      copy.querySelectorAll(".katex, code, pre").forEach((part) => part.remove());
      return copy.textContent;
    }).join()
  );
  assert.doesNotMatch(prose, /\$|\\[a-z]/);
  assert.ok(
    await page.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0)),
  );
  for (
    const link of await page.evaluate(() =>
      [...document.links].map((a) => a.getAttribute("href")).filter((href) =>
        !href.startsWith("https:")
      )
    )
  ) {
    const target = new URL(link, pathToFileURL(join(SITE, name)));
    assert.ok(existsSync(fileURLToPath(target)), link);
    if (target.hash) {
      assert.ok(
        await page.evaluate(
          (id) => Boolean(document.getElementById(id)),
          decodeURIComponent(target.hash.slice(1)),
        ),
        link,
      );
    }
  }
  await page.evaluate(() => document.querySelector(".pause")?.click());
  await page.evaluate(axe.source);
  // Preloading would make axe itself fetch the styles, which file:// forbids.
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ preload: false, resultTypes: ["violations"] })
  );
  assert.deepEqual(
    violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map((
      { id, nodes },
    ) => `${id}: ${nodes[0].html}`),
    [],
  );
}

async function checkPanel(page) {
  assert.equal(await page.locator("#live").getAttribute("data-state"), "waiting");
  const { name } = JSON.parse(await page.locator("#live script").textContent()),
    initial = settingsFrom(PANELS[name].controls, "").m;
  await reach(page, ".stage > *");
  assert.equal(await page.locator("#live-m").getAttribute("aria-valuetext"), String(initial));
  await page.locator("#live-m").press("ArrowRight");
  await finished(page);
  const moved = await readout(page), query = new URL(page.url()).search;
  assert.ok(Number(new URLSearchParams(query).get("m")) > initial);
  assert.deepEqual(moved, denoReadout(name, query));
  assert.notDeepEqual(moved, denoReadout(name, "seed=5"));
}

Deno.test({ name: "the site", sanitizeOps: false, sanitizeResources: false }, async (t) => {
  await output([Deno.execPath(), "task", "site"], "The site did not build.");
  const server = serve(), browser = await launch();
  const served = `http://127.0.0.1:${server.addr.port}${SUBPATH}`,
    local = pathToFileURL(SITE + "/").href;
  try {
    await t.step(
      "its script is under 600 kB",
      () => assert.ok(Deno.statSync(join(SITE, "assets/live.js")).size < 600_000),
    );
    for (const name of PAGES) {
      await t.step(
        `${name} from a sub-path, wide and light`,
        () => visit(browser, served, name, {}, (page) => checkPage(page, name)),
      );
      const phone = { viewport: { width: 375, height: 700 }, colorScheme: "dark" };
      await t.step(
        `${name} from file://, narrow and dark`,
        () => visit(browser, local, name, phone, (page) => checkPage(page, name)),
      );
      await t.step(
        `${name} without JavaScript`,
        () =>
          visit(browser, local, name, { javaScriptEnabled: false }, async (page) => {
            assert.ok(await page.locator("figure .wide svg").first().isVisible());
            assert.ok(!await page.locator("#live").isVisible());
          }),
      );
    }
    for (const name of PAGES.slice(1)) {
      await t.step(
        `${name}: nonsense in the URL is ignored, m moves, and the numbers are Deno's`,
        () =>
          visit(browser, local, `${name}?m=-2.5&seed=5&cores=%3Cb%3E`, {
            viewport: { width: 1100, height: 500 },
          }, checkPanel),
      );
    }
    await t.step(
      "a link restores a view, and Pause holds it",
      () =>
        visit(browser, served, "05-gaussian-process.html?m=400&seed=9", {}, async (page) => {
          await reach(page, ".stage > *");
          await page.locator(".pause").click();
          await page.waitForTimeout(1000);
          const held = await readout(page);
          assert.match(held.join(), /Your run: m = 400/);
          await page.waitForTimeout(600);
          assert.deepEqual(await readout(page), held);
          await page.locator(".pause").click();
          await finished(page);
          assert.notDeepEqual(await readout(page), held);
        }),
    );
    await t.step(
      "the advice panel takes a dropped file, and shows a bad paste as text",
      () =>
        visit(browser, local, "07-choosing-m.html", {}, async (page) => {
          const pilot = "logw\n" + "-1.5\n-Inf\n0.25\n-4\n".repeat(500);
          await finished(page);
          const dataTransfer = await page.evaluateHandle((text) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], "pilot.csv"));
            return transfer;
          }, pilot);
          await page.locator("#live").dispatchEvent("drop", { dataTransfer });
          await page.getByText("Pilot: 2,000 estimates").waitFor();
          await finished(page);
          assert.deepEqual(
            await readout(page),
            denoReadout("advise", "", new TextEncoder().encode(pilot)),
          );
          await page.locator("#live-paste").fill("-1.5\n<img>\n-2.5\n-1");
          await page.locator('[data-state="error"] .status', {
            hasText: 'Line 2 has the text "<img>"',
          }).waitFor();
          assert.deepEqual(await readout(page), []);
        }),
    );
  } finally {
    await browser.close();
    await server.shutdown();
  }
});
