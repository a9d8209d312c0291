// Every stored link gives the command line's digest in Chromium, Firefox and WebKit.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "../../scripts/browsers.mjs";
import { FIRST_EXAMPLE, ROOT, packscope, startSite } from "./harness.mjs";
import { NO_WEBKIT, startWebKit } from "./webkit.mjs";

const site = await startSite();
after(site.close);

const folder = path.join(ROOT, "tests/pinned");
const links = fs.readdirSync(folder).flatMap((file) => fs.readFileSync(path.join(folder, file), "utf8").trim().split("\n"));
const digests = links.map((link) => JSON.parse(packscope(["replay", link, "--json"])).digest);

/** Opens each link without its check, so that the one in the address can only be the page's own. */
async function digestsOn(page) {
  const found = [];
  for (const link of links) {
    await page.evaluate((link) => void (location.hash = link), link.replace(/&check=\w+/, ""));
    await page.waitForFunction(() => location.hash.includes("&check="), { polling: 20 });
    found.push(await page.evaluate(() => new URLSearchParams(location.hash).get("check")));
  }
  return found;
}

test("in Chromium", async () => {
  assert.deepEqual(await digestsOn(await site.open(FIRST_EXAMPLE)), digests);
});

test("in Firefox", async (context) => {
  // Anything but loopback goes to a proxy that is the site's own file server, and gets nothing.
  const port = Number(new URL(site.url).port);
  const proxies = ["http", "ssl"].flatMap((kind) => [[`network.proxy.${kind}`, "127.0.0.1"], [`network.proxy.${kind}_port`, port]]);
  const extraPrefsFirefox = { ...Object.fromEntries(proxies), "network.proxy.type": 1, "network.proxy.failover_direct": false };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findBrowser("firefox"), extraPrefsFirefox, timeout: 90_000 });
  context.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.goto(site.url + FIRST_EXAMPLE);
  await page.waitForFunction(() => location.hash.includes("&check="), { polling: 20 });
  assert.deepEqual(await digestsOn(page), digests);
});

test("in WebKit", { skip: NO_WEBKIT }, async (context) => {
  const page = await startWebKit();
  context.after(page.close);
  await page.goto(site.url + FIRST_EXAMPLE);
  await page.waitForFunction(() => location.hash.includes("&check="));
  assert.deepEqual(await digestsOn(page), digests);
});
