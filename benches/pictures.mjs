// How long one step takes to reach the screen on large instances, and a story to open.

import { atRest } from "../tests/browser/harness.mjs";
import { least, untilRest } from "./support/timing.mjs";

const RUNS = {
  "`ffd`, 1000 items": "#solver=ffd&generator=uniform&n=1000&step=900",
  "`gga-cgt`, 1000 items": "#solver=gga-cgt&generator=uniform&n=1000&smallest=30&step=100",
  "`island`, 1000 items": "#solver=island&generator=uniform&n=1000&smallest=30&step=20",
  "fragment `gga`, 1000 items": "#problem=fragment&solver=gga&generator=p3&n=1000&step=20",
  "`ffd`, 1,000,000 items": "#solver=ffd&generator=uniform&n=1000000&step=999000",
  "`ff`, 116,313 VMs": "#problem=temporal&solver=ff&generator=cloud&n=116313&days=30&node-cores=48&node-memory=70&step=116000",
};

/**
 * Milliseconds from "Show how" until the story's picture is painted. Closes it again.
 * @param {import("playwright-core").Page} page
 */
async function story(page) {
  const time = await page.getByRole("button", { name: "Show how" }).evaluate(async (button) => {
    const begun = performance.now();
    /** @type {HTMLElement} */ (button).click();
    while (!document.querySelector(".board svg")) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - begun;
  });
  await page.keyboard.press("Escape");
  return time;
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const rows = [];
  for (const [name, link] of Object.entries(RUNS)) {
    const page = await site.open(link, { reducedMotion: "reduce" });
    const step = await least(7, () => untilRest(page, "[aria-label='Step forward']"));
    await atRest(page);
    rows.push({ Run: name, "A step, least of 7, ms": Math.round(step), "Its story, ms": Math.round(await story(page)) });
    await page.context().close();
  }
  return rows;
}
