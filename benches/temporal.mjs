// VMs over time at full size: First Fit natively, and the page with the trace dropped on it. Without
// the Huawei trace, a generated one of the same size stands in.

import fs from "node:fs";
import { atRest, data, drop, packscope } from "../tests/browser/harness.mjs";
import { untilRest, watchTasks } from "./support/timing.mjs";

const GENERATE = ["generate", "cloud", "--problem", "temporal", "--set", "n=116313", "--set", "days=30", "--set", "long-lived=0.01"];
// On the default servers the first individual already meets the bound, and the GA has nothing to do.
const HARD_SERVERS = { "node-cores": "48", "node-memory": "70" };
/** How many more steps the GA runs, as a share of those that made the first population. */
const EVOLUTION = 0.3;
const STRIDE = 200;

/** @typedef {import("./run.mjs").Site} Site */
/** @typedef {import("playwright-core").Page} Page */

/**
 * The best of three runs.
 * @param {string} trace
 * @param {string} order
 */
function firstFit(trace, order) {
  const solve = () => JSON.parse(packscope(["solve", "-", "--solver", "ff", "--set", `order=${order}`, "--json"], trace));
  const runs = [solve(), solve(), solve()];
  return `${Math.min(...runs.map((run) => run.seconds)).toFixed(3)} s, ${runs[0].objective} servers`;
}

/**
 * Drags the zoomed heat map for 120 frames, and returns the frames a second.
 * @param {Page} page
 */
async function pan(page) {
  const overview = page.locator("[data-stage]");
  await overview.press("+");
  await overview.press("+");
  await overview.hover();
  await page.mouse.down();
  const rate = await overview.evaluate(async (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const start = performance.now();
    for (let frame = 0; frame < 120; frame++) {
      const clientX = x + width / 2 + (width / 2) * Math.sin(frame / 20);
      element.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY: y + height / 2, buttons: 1 }));
      await new Promise(requestAnimationFrame);
    }
    return 120_000 / (performance.now() - start);
  });
  await page.mouse.up();
  return rate.toFixed(0);
}

/**
 * The peak resident memory of the largest renderer, which holds the page and its workers.
 * @param {Site} site
 */
async function peakMemory(site) {
  if (process.platform !== "linux") return "measured on Linux only";
  const { processInfo } = await (await site.browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
  return `${(Math.max(...peaks) / 1024).toFixed(0)} MB`;
}

/**
 * Drops the trace on a page, and returns the page and the seconds until it is drawn.
 * @param {Site} site
 * @param {string} trace
 */
async function dropped(site, trace) {
  const page = await site.open(`#problem=temporal&solver=gga&population=100&vms=1:1:0:1`);
  const dropTime = await page.evaluateHandle(() => {
    const time = { at: 0 };
    addEventListener("drop", () => (time.at = performance.now()), { capture: true });
    return time;
  });
  await drop(page, "trace.csv", trace);
  await page.locator("[data-stage] image.cells").first().waitFor();
  const seconds = await dropTime.evaluate((time) => (performance.now() - time.at) / 1000);
  return { page, seconds };
}

/**
 * Runs the GA until its population of 100 is full and has had some children, and returns its steps.
 * @param {Page} page
 */
async function evolve(page) {
  const isFull = () => page.evaluate(() => document.querySelector(".side")?.textContent?.includes("100 packings"));
  let step = 0;
  while (!(await isFull())) await untilRest(page, (step += STRIDE));
  step = Math.round(step * (1 + EVOLUTION));
  await untilRest(page, step);
  return step;
}

/** @param {Page} page */
async function useHardServers(page) {
  const link = { ...(await atRest(page)), ...HARD_SERVERS, check: undefined };
  const keys = Object.entries(link).filter(([, value]) => value !== undefined);
  await page.evaluate((hash) => (location.hash = hash), String(new URLSearchParams(/** @type {string[][]} */ (keys))));
  await atRest(page, HARD_SERVERS);
}

/** @param {Site} site */
export async function measure(site) {
  const file = data("temporal/huawei-east-1-finished.csv");
  const trace = file ? fs.readFileSync(file, "utf8") : packscope(GENERATE);
  /** @type {[string, string | number][]} */
  const rows = [["Trace", file ? "Huawei-East-1, 116,313 VMs" : "generated, 116,313 VMs"]];
  for (const order of ["arrival", "random", "size"]) rows.push([`First Fit, ${order} order, native`, firstFit(trace, order)]);

  const { page, seconds } = await dropped(site, trace);
  rows.push(["From the drop to the heat map", `${seconds.toFixed(2)} s`]);
  await atRest(page);
  const longTasks = await watchTasks(page);
  rows.push(["Frames a second while panning", await pan(page)]);
  rows.push(["Longest task while panning, ms", (await longTasks()) || "under 50"]);
  await useHardServers(page);
  const tasksWhileEvolving = await watchTasks(page);
  const steps = await evolve(page);
  rows.push(["Longest task while the GA runs, ms", (await tasksWhileEvolving()) || "under 50"]);
  rows.push([`Peak memory, population 100, ${steps} steps`, await peakMemory(site)]);
  return rows.map(([what, measured]) => ({ what, measured }));
}
