// What the tests of exercises share.

import assert from "node:assert/strict";
import { atRest, packscope } from "./harness.mjs";

export const PHONE = { viewport: { width: 390, height: 740 }, hasTouch: true };

/**
 * @param {import("playwright-core").Page} page
 * @param {number} percent
 */
export function marked(page, percent) {
  return page.locator(".mark", { hasText: `Mark: ${percent}%` }).waitFor();
}

/**
 * Waits until the sentence about the latest move has these words.
 * @param {import("playwright-core").Page} page
 * @param {string} hasText
 */
export function says(page, hasText) {
  return page.locator(".by-hand > .caption", { hasText }).waitFor();
}

/**
 * The link from Hand in opens with full marks in another profile, and the command line agrees.
 * @param {Awaited<ReturnType<typeof import("./harness.mjs").startSite>>} site
 * @param {import("playwright-core").Page} page
 */
export async function handIn(site, page) {
  await marked(page, 100);
  await atRest(page);
  await page.getByRole("button", { name: "Hand in", exact: true }).click();
  const link = await page.locator("dialog[open] .copyable input").first().inputValue();
  await page.keyboard.press("Escape");
  await marked(await site.open(new URL(link).hash), 100);
  assert.equal(JSON.parse(packscope(["mark", "-", "--json"], link)).mark, 1);
}
