// The island GA on one core and on two: threads natively, and workers in the browser.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { BINARY, atRest, packscope } from "../tests/browser/harness.mjs";
import { isChosen, quantile, untilRest } from "./support/timing.mjs";

/** Neither instance meets its bound, so every generation runs. The first spends its time searching
 * for subsets; the second makes many cheap children, so that sending them between workers shows.
 * @type {{ name: string, generator: string, recipe: Record<string, string>, generations: string }[]} */
const CASES = [
  { name: "1500 triplet items, capacity 10⁷", generator: "triplets", recipe: { n: "1500", capacity: "10000000" }, generations: "5" },
  { name: "500 items of 30 to 100, capacity 150", generator: "uniform", recipe: { n: "500", smallest: "30" }, generations: "100" },
];
const ISLANDS = "16";
const PAIRS = 9;

/** @typedef {{ seconds: number, digest: string }} Timing */

/** @param {Record<string, string>} pairs */
const flags = (pairs) => Object.entries(pairs).flatMap(([key, value]) => ["--set", `${key}=${value}`]);

/**
 * @param {typeof CASES[number]} one
 * @param {number} threads
 * @returns {Timing}
 */
function natively({ generator, recipe, generations }, threads) {
  const file = packscope(["generate", generator, ...flags(recipe)]);
  const settings = flags({ islands: ISLANDS, generations });
  return JSON.parse(packscope(["solve", "-", "--solver", "island", "--threads", `${threads}`, "--json", ...settings], file));
}

/**
 * The most that two cores of this machine could give: whole runs on one thread, alone or two at once.
 * @param {typeof CASES[number]} one
 * @param {number} copies
 * @returns {Promise<Timing>}
 */
async function apart({ generator, recipe, generations }, copies) {
  const link = `#${new URLSearchParams({ solver: "island", islands: ISLANDS, generations, generator, ...recipe, step: generations })}`;
  const replay = () => promisify(execFile)(BINARY, ["replay", link, "--json"], { env: { RAYON_NUM_THREADS: "1" } });
  const all = (await Promise.all(Array.from({ length: copies }, replay))).map(({ stdout }) => JSON.parse(stdout));
  return { seconds: 1 / all.reduce((rate, run) => rate + 1 / run.seconds, 0), digest: all[0].digest };
}

/**
 * From the first generation, which starts the other workers, to the end. With more than one, the
 * page decides for itself whether to keep them.
 * @param {import("./run.mjs").Site} site
 * @param {typeof CASES[number]} one
 * @param {number} workers
 * @returns {Promise<Timing>}
 */
async function inBrowser(site, { generator, recipe, generations }, workers) {
  const keys = { solver: "island", islands: ISLANDS, generations, generator, ...recipe, ...(workers === 1 && { workers: "1" }), step: "1" };
  const page = await site.open(`#${new URLSearchParams(keys)}`);
  await page.waitForTimeout(1500);
  const seconds = (await untilRest(page, "[aria-label='Run to end']")) / 1000;
  const { check } = await atRest(page, { step: generations });
  await page.context().close();
  return { seconds, digest: check };
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const rows = [];
  for (const one of CASES) {
    const { digest } = natively(one, 2);
    /** @type {[string, (cores: number) => Timing | Promise<Timing>][]} */
    const places = [
      ["separate programs", (cores) => apart(one, cores)],
      ["native threads", (cores) => natively(one, cores)],
      ["browser workers", (cores) => inBrowser(site, one, cores)],
    ];
    for (const [where, run] of places.filter(([where]) => isChosen(`${one.name} ${where}`))) {
      // The machine's own speed drifts, so each run on two cores is compared with the one just before it.
      const pairs = [];
      while (pairs.length < PAIRS) pairs.push([await run(1), await run(2)]);
      if (pairs.flat().some((timing) => timing.digest !== digest)) throw new Error(`${where} gave another run on ${one.name}`);
      const gains = pairs.map(([single, double]) => single.seconds / double.seconds);
      const [least, median, most] = [1 / PAIRS, 0.5, 1].map((share) => quantile(gains, share).toFixed(2));
      const single = quantile(pairs.map((pair) => pair[0].seconds), 0.5).toFixed(1);
      rows.push({ [`${ISLANDS} islands on`]: one.name, where, "one core, s": single, "speed-up": `${median} (${least} to ${most})` });
    }
  }
  return rows;
}
