// Runs the command in a scratch folder, and opens what it wrote in the browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const examples = fileURLToPath(new URL("../../examples", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "emuvolt-"));

/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  browser = await chromium.launch({ executablePath: process.env.EMUVOLT_BROWSER, args: ["--disable-quic"] });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/**
 * @param {...string} words The command's arguments.
 * @returns {string} Its standard output.
 */
export function emuvolt(...words) {
  return execFileSync(process.env.EMUVOLT_COMMAND, words, { cwd: folder, encoding: "utf8", stdio: "pipe" });
}

/**
 * Opens a file for `check`, then fails if the page raised an error, opened a dialog or asked for any other file.
 * @param {string} name Of a file in the scratch folder.
 * @param {import("playwright-core").BrowserContextOptions} options
 * @param {(page: import("playwright-core").Page) => Promise<void>} check
 * @returns {Promise<void>}
 */
export async function inBrowser(name, options, check) {
  const address = pathToFileURL(join(folder, name)).href;
  const page = await browser.newPage({ offline: true, ...options });
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.url() === address || problems.push(request.url()));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  try {
    await page.goto(address);
    await check(page);
    assert.deepEqual(problems, []);
  } finally {
    await page.close();
  }
}
