// What a first visit downloads before its run is on the stage, and what may follow.

import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { SITE, atRest } from "../tests/browser/harness.mjs";

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const page = await site.open();
  /** @type {Set<string>} */
  const files = new Set();
  page.context().on("request", (request) => files.add(request.url().split("#")[0].slice(site.url.length) || "index.html"));
  await page.goto("about:blank");
  await page.goto(site.url);
  await atRest(page);
  /** @type {(name: string, files: string[]) => import("./run.mjs").Row} */
  const row = (name, files) => {
    const contents = files.map((file) => fs.readFileSync(path.join(SITE, file)));
    /** @type {(pack: (bytes: Buffer) => Buffer) => number} */
    const size = (pack) => Math.round(contents.reduce((sum, bytes) => sum + pack(bytes).length, 0) / 1000);
    return { Part: name, "gzip, kB": size((bytes) => zlib.gzipSync(bytes, { level: 9 })), "Brotli, kB": size(zlib.brotliCompressSync) };
  };
  const all = fs.readdirSync(SITE, { recursive: true, encoding: "utf8" });
  /** @param {string} program */
  const later = (program) => all.filter((file) => path.basename(file).includes(program) && file.startsWith("workers-") && path.extname(file));
  return [
    row("First load, page and worker", [...files]),
    row("When needed: every solver", later("worker")),
    row("When needed: files, lessons and studies", later("reader")),
  ];
}
