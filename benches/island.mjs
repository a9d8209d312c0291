// The island GA on one core and on two: threads natively, and workers in the browser.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { BINARY, atRest, packscope } from "../tests/browser/harness.mjs";

/** Neither instance meets its bound, so every generation runs. The first spends its time searching
 * for subsets; the second makes many cheap children, so that sending them between workers shows.
 * @type {{ name: string, generator: string, recipe: Record<string, string>, generations: string }[]} */
const CASES = [
  { name: "1500 triplet items, capacity 10⁷", generator: "triplets", recipe: { n: "1500", capacity: "10000000" }, generations: "5" },
  { name: "500 items of 30 to 100, capacity 150", generator: "uniform", recipe: { n: "500", smallest: "30" }, generations: "100" },
];
const ISLANDS = "16";
const REPEATS = 2;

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
  // Timed inside the page, so that the driver's own delays do not dilute the ratio.
  const seconds = await page.getByRole("button", { name: "Run to end" }).evaluate(async (button, end) => {
    const start = performance.now();
    /** @type {HTMLElement} */ (button).click();
    while (!document.querySelector(".page[data-resting] .figures")?.textContent?.endsWith(end)) {
      if (performance.now() - start > 120_000) throw new Error("the run never came to rest");
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    return (performance.now() - start) / 1000;
  }, `generation ${generations}`);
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
    for (const [where, run] of places) {
      const least = [Infinity, Infinity];
      for (let turn = 0; turn < 2 * REPEATS; turn++) {
        const timing = await run(1 + (turn % 2));
        if (timing.digest !== digest) throw new Error(`${where} gave another run on ${one.name}`);
        least[turn % 2] = Math.min(least[turn % 2], timing.seconds);
      }
      const [single, double] = least;
      const times = { "one, s": single.toFixed(2), "two, s": double.toFixed(2), "speed-up": (single / double).toFixed(2) };
      rows.push({ [`${ISLANDS} islands on`]: one.name, where, ...times });
    }
  }
  return rows;
}
