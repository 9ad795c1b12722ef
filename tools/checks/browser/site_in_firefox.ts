// Playwright drives only its own build of Firefox, so the system's is driven by Puppeteer.
import assert from "node:assert/strict";
import { join } from "node:path";
import puppeteer, { type Page } from "puppeteer-core";
import { inTemporaryFolder } from "../../../lib/testing/folders.ts";
import { output } from "../../cli/process.ts";
import { findProgram } from "./chromium.ts";

const PATIENCE_MILLISECONDS = 120_000;

/** The words that the panel shows once it has finished. */
async function finished(page: Page): Promise<string> {
  await page.$eval(".console", (controls) => controls.scrollIntoView());
  await page.waitForSelector("#live[data-state=done]");
  return await page.$eval(".stage .result", (result) => result.textContent!);
}

async function printed(page: Page, folder: string): Promise<string> {
  const path = join(folder, "page.pdf");
  await page.pdf({ path, timeout: PATIENCE_MILLISECONDS });
  const words = await output(["pdftotext", path, "-"], "Install Poppler, for its pdftotext.");
  return words.replace(/\s+/g, " ");
}

async function usePanel(page: Page, folder: string): Promise<void> {
  const example = await finished(page);
  assert.match(example, /example/);

  const pilot = join(folder, "pilot.csv");
  Deno.writeTextFileSync(pilot, "logw\n" + "-1.5\n-Inf\n0.25\n-4\n".repeat(500));
  const chooser = await page.$("input#live-file");
  await chooser!.uploadFile(pilot);
  await page.waitForFunction(() => location.search.includes("ownFile"));
  assert.doesNotMatch(await finished(page), /example/);

  await page.focus("#live [name=m]");
  await page.keyboard.press("End");
  const m = await page.$eval("#live [name=m]", (slider) => slider.ariaValueText);
  const marked = new RegExp(`m = ${m} is predicted`);
  assert.match(await finished(page), marked);
  assert.match(await printed(page, folder), marked);
}

/** Chapter 7's panel, on the site at `base`, in the system's Firefox or the one that FIREFOX names. */
export async function checkInFirefox(base: string): Promise<void> {
  const executablePath = findProgram("FIREFOX", ["firefox", "firefox-esr"]);
  const timeout = PATIENCE_MILLISECONDS;
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(timeout);
    await page.goto(base + "07-choosing-m.html");
    await inTemporaryFolder((folder) => usePanel(page, folder));
  } finally {
    await browser.close();
  }
}
