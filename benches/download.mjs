// What a first visit downloads, and how long it waits for its picture on a slow line.

import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import zlib from "node:zlib";
import { SITE } from "../tests/browser/harness.mjs";
import { least } from "./support/timing.mjs";

const BYTES_A_MILLISECOND = 10e6 / 8 / 1000;
const ROUND_TRIP = 40;
const PACKET = 16_000;
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

/**
 * A host that compresses and lets files be cached, behind one line that all answers share.
 * @param {Map<string, Buffer>} files
 * @param {(file: string) => void} onSent
 */
function slowHost(files, onSent) {
  let freeAt = 0;
  return http.createServer(async (request, response) => {
    const file = (request.url ?? "").slice(1) || "index.html";
    const body = files.get(file);
    await sleep(ROUND_TRIP);
    if (!body) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "text/plain", "content-encoding": "gzip", "cache-control": "max-age=600" });
    for (let at = 0; at < body.length; at += PACKET) {
      const packet = body.subarray(at, at + PACKET);
      freeAt = Math.max(freeAt, performance.now()) + packet.length / BYTES_A_MILLISECOND;
      await sleep(freeAt - performance.now() - 2);
      response.write(packet);
    }
    response.end(() => onSent(file));
  });
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const names = fs.readdirSync(SITE, { recursive: true, encoding: "utf8" }).filter((file) => path.extname(file));
  const files = new Map(names.map((file) => [file, zlib.gzipSync(fs.readFileSync(path.join(SITE, file)))]));
  /** @type {Set<string>} */
  const sent = new Set();
  const host = slowHost(files, (file) => sent.add(file));
  await new Promise((resolve) => host.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (host.address());
  const isRunning = () => /generation [1-9]/.test(document.querySelector(".figures")?.textContent ?? "") && performance.now();
  /** @type {(fragment: string, measure: (page: import("playwright-core").Page) => Promise<number>) => Promise<number>} */
  const visit = (fragment, measure) => least(3, async () => {
    const page = await (await site.browser.newContext({ serviceWorkers: "block" })).newPage();
    await page.goto(`http://127.0.0.1:${port}/${fragment}`, { waitUntil: "commit" });
    const time = await measure(page);
    await page.context().close();
    return time;
  });
  /** @type {(page: import("playwright-core").Page, condition: () => number | false) => Promise<number>} */
  const when = async (page, condition) => Number(await (await page.waitForFunction(condition)).jsonValue());

  const wait = await visit("#autoplay=1", (page) => when(page, isRunning));
  const firstVisit = [...sent];
  const gallery = await visit("", (page) => when(page, () => {
    const cards = [...document.querySelectorAll(".card img.light")].slice(0, 4);
    const isDrawn = cards.length > 0 && cards.every((card) => /** @type {HTMLImageElement} */ (card).naturalWidth > 0);
    return isDrawn && document.querySelector(".showreel .shown") !== null && performance.now();
  }));
  /** @param {number} reading How long the visitor reads before they press a card, in milliseconds. */
  const card = (reading) => visit("", async (page) => {
    await page.locator(".showreel .shown").waitFor();
    await sleep(reading);
    const pressed = await page.evaluate(() => (/** @type {HTMLElement} */ (document.querySelector(".card")).click(), performance.now()));
    return (await when(page, isRunning)) - pressed;
  });
  const [atOnce, later] = [await card(0), await card(2000)];
  host.close().closeAllConnections();
  /** @param {string[]} some */
  const size = (some) => Math.round(some.reduce((sum, file) => sum + (files.get(file)?.length ?? 0), 0) / 1000);
  return [
    { Part: "The gallery, until its picture and its first cards are drawn", "gzip, kB": size(["index.html"]), "At 10 Mbit/s, ms": Math.round(gallery) },
    { Part: "A card pressed after two seconds, until its run moves", "gzip, kB": "", "At 10 Mbit/s, ms": Math.round(later) },
    { Part: "A card pressed at once, until its run moves", "gzip, kB": "", "At 10 Mbit/s, ms": Math.round(atOnce) },
    { Part: "A first visit by a link, until its run moves", "gzip, kB": size(firstVisit), "At 10 Mbit/s, ms": Math.round(wait) },
    { Part: "When needed: files, lessons, exercises and studies", "gzip, kB": size(names.filter((file) => file.includes("reader"))), "At 10 Mbit/s, ms": "" },
    { Part: "When code is opened: the interpreter and the editor", "gzip, kB": size(names.filter((file) => file.includes("/code/"))), "At 10 Mbit/s, ms": "" },
  ];
}
