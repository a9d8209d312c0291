// The ready-made studies on generated instances, in the page and natively, and reading large files.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ROOT, packscope, press, unfold } from "../tests/browser/harness.mjs";

/** @param {() => unknown} work */
async function seconds(work) {
  const start = performance.now();
  await work();
  return ((performance.now() - start) / 1000).toFixed(1);
}

/**
 * @param {import("./run.mjs").Site} site
 * @param {string} name
 */
async function study(site, name) {
  const page = await site.open(`#view=study&study=${name}`);
  await page.getByText(/= \d+ runs/).waitFor();
  await press(page, "Run");
  const inPage = await seconds(() => page.waitForSelector("[data-finished]", { timeout: 600_000 }));
  await page.context().close();
  return { what: `study ${name}`, "page, s": inPage, "native, s": await seconds(() => packscope(["study", name])) };
}

/**
 * @param {import("./run.mjs").Site} site
 * @param {number} rows
 */
async function reading(site, rows) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  const file = path.join(folder, "parts.csv");
  fs.writeFileSync(file, `size,qty,capacity\n${Array.from({ length: rows }, (_, row) => `${1 + (row % 999)}.5,1,1000\n`).join("")}`);
  const page = await site.open("#solver=nf&capacity=9&items=8,1");
  await unfold(page, "instance");
  await press(page, "File");
  await page.getByLabel("Choose a file").setInputFiles(file);
  const inPage = await seconds(() => page.getByText(`${rows} items`).first().waitFor());
  await page.context().close();
  const native = await seconds(() => packscope(["solve", file, "--solver", "nf", "--export", "instance"]));
  fs.rmSync(folder, { recursive: true });
  return { what: `reading ${rows} rows of CSV`, "page, s": inPage, "native, s": native };
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const rows = [];
  for (const file of fs.readdirSync(path.join(ROOT, "assets/studies"))) rows.push(await study(site, path.parse(file).name));
  for (const count of [250_000, 1_000_000]) rows.push(await reading(site, count));
  return rows;
}
