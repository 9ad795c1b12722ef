// Opens the built site in a browser, as a reader would.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { ROOT } from "../../cli/process.ts";
import { watchForFaults } from "./chromium.ts";

export const SITE: string = join(ROOT, "_site");
export const FROM_FILES: string = pathToFileURL(SITE).href + "/";

const SUBPATH = "/papers/averages/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
};

/** Serve the site below the root, as a host might. */
export function serve(): { base: string; stop(): Promise<void> } {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url);
    const path = join(SITE, pathname.slice(SUBPATH.length));
    if (!pathname.startsWith(SUBPATH) || !existsSync(path)) {
      return new Response(null, { status: 404 });
    }
    const headers = { "content-type": TYPES[extname(path)] ?? "application/octet-stream" };
    return new Response(Deno.readFileSync(path), { headers });
  });
  return { base: `http://127.0.0.1:${server.addr.port}${SUBPATH}`, stop: () => server.shutdown() };
}

/** Open a page, do something, and fail if meanwhile it complained or reached outside the site. */
export async function visit(
  browser: Browser,
  address: string,
  options: BrowserContextOptions,
  work: (page: Page) => Promise<void>,
): Promise<void> {
  const page = await browser.newPage(options);
  const faults = watchForFaults(page, new URL(".", address).href);
  try {
    await page.goto(address);
    await work(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

/** Scroll to the panel, and wait until it has drawn something or until it has finished. */
export async function panelIs(page: Page, state: "drawn" | "done"): Promise<void> {
  await page.locator(".console").scrollIntoViewIfNeeded();
  const selector = state === "done" ? "#live[data-state=done]" : "#live.drawn:not(.stale)";
  await page.locator(`${selector}, #live[data-state=error]`).waitFor();
  const status = await page.locator(".status").textContent();
  assert.notEqual(await page.locator("#live").getAttribute("data-state"), "error", status!);
}

/** The words and numbers in the panel's text and tables. */
export function readout(page: Page): Promise<string[]> {
  return page.locator(".stage .result p, .stage td").allTextContents();
}
