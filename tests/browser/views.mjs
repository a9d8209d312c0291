// Every view of the page, as a link and what to press once it has opened.

import fs from "node:fs";
import path from "node:path";
import { ROOT, press } from "./harness.mjs";

const FIRST = "#solver=gga-cgt&generator=triplets&n=48&instance-seed=120";
const SIX = "#capacity=10&items=5,4,4,3,2,2&solver=ffd";

/** @param {string} name */
function firstExample(name) {
  return fs.readFileSync(path.join(ROOT, `assets/examples/${name}.txt`), "utf8").split("\n")[0].split(" | ")[1];
}

/** @type {Record<string, string[]>} */
export const VIEWS = {
  explore: [`${FIRST}&step=20`],
  fit: [`${SIX}&step=4`],
  inspector: [`${FIRST}&step=12&pick=12.0&move=9`],
  islands: [`${firstExample("island")}&step=12`],
  proof: [`${firstExample("exact")}&step=25`],
  blocks: [`${firstExample("fragment")}&step=5`],
  servers: [`${firstExample("temporal")}&step=20`],
  compare: [`${FIRST}&lane2=crossover:esx&step=20`],
  study: [`${SIX}&view=study`],
  results: [`${SIX}&view=study&study=vms`, "Run"],
  lesson: ["#lesson=fit&page=2"],
  hand: [`${SIX}&hand=1,1,2`],
  exercise: ["#exercise=crossover&capacity=40&items=21,9,14,17,6,25,12,19,8&hand=1,1"],
  family: [`${FIRST}&step=12&pick=12.0&tab=family`],
  population: [`${FIRST}&step=20&show=population`],
  genes: [`${FIRST}&step=20&show=genes`],
  selection: [`${FIRST}&step=20&show=selection`],
  ledger: [`${FIRST}&lane2=mutation-rate@10:0&step=20&show=ledger`],
  bench: [`${FIRST}&step=20&show=bench`],
  lessons: ["#view=learn"],
  presenter: [`${FIRST}&step=20&present=1`],
  code: ["#solver=rule&capacity=10&items=6,7,3,4&step=3"],
  why: ["#capacity=100&items=70x3,35x3", "Why?"],
  share: [SIX, "Share"],
  export: [`${SIX}&step=6`, "Export"],
};

/**
 * @param {Awaited<ReturnType<typeof import("./harness.mjs").startSite>>} site
 * @param {string} name
 */
export async function openView(site, name) {
  const [link, ...buttons] = VIEWS[name];
  const page = await site.open(link, { reducedMotion: "reduce" });
  if (link.includes("lesson=")) await page.waitForFunction(() => location.hash.includes("items="));
  if (link.includes("pick=")) await page.waitForSelector(".inspector [data-stage] svg");
  if (link.includes("exercise=")) await page.waitForSelector(".parents svg");
  if (link.includes("study=")) await page.getByText(/= \d+ runs/).waitFor();
  for (const button of buttons) await press(page, button);
  if (link.includes("study=")) await page.waitForSelector("[data-finished]");
  if (name === "code") await page.waitForSelector(".cm-content");
  if (name === "why") await page.waitForSelector(".argument svg text");
  return page;
}
