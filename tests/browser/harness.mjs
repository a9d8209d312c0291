// What the browser tests and the benchmarks share: the built site on a loopback server, Chromium,
// and the command line to compare with.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../../scripts/browsers.mjs";
import { serve } from "../../scripts/file-server.mjs";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const SITE = process.env.PACKSCOPE_SITE ?? path.join(ROOT, "dist");
export const BINARY = process.env.PACKSCOPE ?? path.join(ROOT, "target/release/packscope");
const DATA = process.env.PACKSCOPE_DATA ?? path.join(ROOT, "../shared/data");
export const FIRST_EXAMPLE = "#view=explore";
const UNWANTED = [
  // For each new window Chromium loads two hidden pages of its own, which cost three times what ours does.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  // This list takes the place of Playwright's. These of it keep the browser off the network,
  "AimEnabled",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PreconnectToSearch",
  // and these let it be driven.
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "PaintHolding",
];

/**
 * Starts Chromium and serves the site from a sub-path. Call `close` when done.
 * @param {string} [folder]
 */
export async function startSite(folder = SITE) {
  const server = await serve(folder, { prefix: "/some/course/" });
  const browser = await chromium.launch({
    executablePath: findBrowser("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", `--disable-features=${UNWANTED}`],
  });
  /** @type {string[]} Uncaught errors, panics, and requests that leave loopback. */
  const faults = [];
  return {
    url: server.url,
    browser,
    faults,
    /**
     * Opens a link in a fresh profile and, unless `wait` is false, waits for its run to rest.
     * @param {string} [fragment]
     * @param {import("playwright-core").BrowserContextOptions & { wait?: boolean }} [options]
     */
    async open(fragment = "", { wait = true, ...options } = {}) {
      const defaults = { viewport: { width: 1440, height: 900 }, serviceWorkers: /** @type {const} */ ("block") };
      const context = await browser.newContext({ ...defaults, ...options });
      context.setDefaultTimeout(Number(process.env.PACKSCOPE_PATIENCE ?? 60_000));
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (line) => line.text().includes("panicked") && faults.push(line.text()));
      page.on("request", (request) => {
        if (/^https?:\/\/(?!127\.0\.0\.1[:/])/.test(request.url())) faults.push(`asked for ${request.url()}`);
      });
      await page.goto(server.url + fragment);
      if (wait) await atRest(page);
      return page;
    },
    /** Throws if any page had a fault. */
    async close() {
      await browser.close();
      server.close();
      if (faults.length > 0) throw new Error(faults.join("\n"));
    },
  };
}

/**
 * Waits until the run is at rest and `keys` are in the address, and returns all the address's keys.
 * @param {import("playwright-core").Page} page
 * @param {Record<string, string>} [keys]
 */
export async function atRest(page, keys = {}) {
  await page.waitForFunction((wanted) => {
    const now = new URLSearchParams(location.hash.slice(1));
    const digest = document.querySelector(".page")?.getAttribute("data-resting");
    return now.has("check") && now.get("check") === digest && Object.entries(wanted).every(([key, value]) => now.get(key) === value);
  }, keys);
  return Object.fromEntries(new URLSearchParams((await page.evaluate(() => location.hash)).slice(1)));
}

/**
 * Presses the button with exactly this name.
 * @param {import("playwright-core").Page | import("playwright-core").FrameLocator} page
 * @param {string} name
 */
export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/**
 * Presses keys one after another, such as "n n Enter".
 * @param {import("playwright-core").Page} page
 * @param {string} keys
 */
export async function typeKeys(page, keys) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

/**
 * Replaces the text in the code editor.
 * @param {import("playwright-core").Page} page
 * @param {string} code
 */
export async function writeCode(page, code) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

/** @param {import("playwright-core").Page} page */
export function editorText(page) {
  return page.locator(".cm-content").innerText();
}

/**
 * Opens a fold of the set-up line: instance, solver, settings, lanes-fold or rules.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
export async function unfold(page, name) {
  const fold = page.locator(`.fold.${name}`);
  if ((await fold.getAttribute("open")) === null) await fold.locator("> summary").click();
}

/**
 * The words in the picture on the stage.
 * @param {import("playwright-core").Page} page
 */
export function labels(page) {
  return page.locator("[data-stage] text").allTextContents();
}

/**
 * Waits until the sentence under the picture has these words.
 * @param {import("playwright-core").Page} page
 * @param {string | RegExp} hasText
 */
export function captioned(page, hasText) {
  return page.locator(".caption .words", { hasText }).first().waitFor();
}

/**
 * Drops a file on the page.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 * @param {Buffer | string} content
 */
export async function drop(page, name, content) {
  await page.evaluate(async ([name, base64]) => {
    const blob = await (await fetch(`data:application/octet-stream;base64,${base64}`)).blob();
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([blob], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, [name, Buffer.from(content).toString("base64")]);
}

/**
 * Runs the command line, and returns what it prints.
 * @param {string[]} args
 * @param {string} [input]
 */
export function packscope(args, input) {
  return execFileSync(BINARY, args, { input, encoding: "utf8", maxBuffer: 1 << 30, stdio: "pipe" });
}

/**
 * The path of a file or folder of the public benchmark data, or `undefined` where that is absent.
 * @param {string} name
 */
export function data(name) {
  const file = path.join(DATA, name);
  return fs.existsSync(file) ? file : undefined;
}
