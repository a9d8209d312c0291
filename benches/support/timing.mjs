// The time that the same steps take natively, in the worker alone, and with the page drawing.

import { packscope } from "../../tests/browser/harness.mjs";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Whether a row is to be measured: all are, unless the variable ONLY holds a pattern for their names.
 * @param {string} name
 */
export function isChosen(name) {
  return new RegExp(process.env.ONLY ?? "").test(name);
}

/**
 * The least of several tries, which is the one that other programs disturbed least.
 * @param {number} tries
 * @param {() => number | Promise<number>} measure
 */
export async function least(tries, measure) {
  let best = Infinity;
  for (let round = 0; round < tries; round++) best = Math.min(best, await measure());
  return best;
}

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/**
 * The command line's result for a link.
 * @param {string} link
 * @returns {{ seconds: number, steps: number, digest: string }}
 */
export function replay(link) {
  return JSON.parse(packscope(["replay", link, "--json"]));
}

/**
 * Starts a worker like the open page's own, which nobody asks for frames on the way. The function
 * returned runs the link on it, and gives the milliseconds until it rests, and those of them that
 * went into the last frame and its digest.
 * @param {Page} page
 * @param {string} link
 */
export async function inWorker(page, link) {
  const run = await page.evaluateHandle(async ({ link, script }) => {
    const worker = new Worker(script);
    /** @type {(pick: (data: any) => any) => Promise<any>} */
    const hear = (pick) => new Promise((resolve) => (worker.onmessage = ({ data }) => pick(data) && resolve(pick(data))));
    await hear((data) => data === null);
    const pairs = new URLSearchParams(link.slice(1));
    const seek = async () => {
      const begun = performance.now();
      worker.postMessage({ Run: { Go: { order: 1, goal: { Seek: BigInt(pairs.get("step") ?? 0) } } } });
      const digest = await hear((data) => data.Run?.Frames?.digest);
      return { digest, took: performance.now() - begun };
    };
    return async () => {
      worker.postMessage({ Run: { Load: [...pairs] } });
      await hear((data) => data.Run?.Loaded);
      const [whole, again] = [await seek(), await seek()];
      return { digest: whole.digest, rest: whole.took, frame: again.took };
    };
  }, { link, script: page.workers()[0].url() });
  return () => run.evaluate((run) => run());
}

/**
 * Records the page's tasks of over 50 ms from now on, and returns a function that gives the longest, or 0.
 * @param {Page} page
 */
export async function watchTasks(page) {
  const tasks = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const all = [];
    new PerformanceObserver((list) => all.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return all;
  });
  return () => tasks.evaluate((all) => Math.max(0, ...all));
}

/**
 * Playwright's own click looks for the element on the page's main thread, which would count as a long task.
 * @param {Page} page
 * @param {string} selector
 */
export function click(page, selector) {
  return page.evaluate((selector) => /** @type {HTMLElement} */ (document.querySelector(selector)).click(), selector);
}

/**
 * Milliseconds from a click, or from setting the timeline to a step, until the run rests and that is painted.
 * Not a number if Pause is to be pressed and the run has already ended.
 * @param {Page} page
 * @param {string | number} action A selector to click, or a step.
 * @returns {Promise<number>}
 */
export function untilRest(page, action) {
  return page.evaluate((action) => new Promise((resolve) => {
    const root = /** @type {Element} */ (document.querySelector(".page"));
    if (action === ".play" && root.hasAttribute("data-resting")) return resolve(NaN);
    const begun = performance.now();
    const observer = new MutationObserver(() => {
      if (!root.hasAttribute("data-resting")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - begun)));
    });
    observer.observe(root, { attributeFilter: ["data-resting"] });
    const control = /** @type {HTMLInputElement} */ (document.querySelector(typeof action === "string" ? action : ".scrub"));
    if (typeof action === "string") return control.click();
    control.max = String(Math.max(Number(control.max), action));
    control.value = String(action);
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }), action);
}
