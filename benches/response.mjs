// How quickly the page answers: pausing, seeking, and the main thread's longest task.

import { atRest } from "../tests/browser/harness.mjs";
import { click, untilRest, watchTasks } from "./support/timing.mjs";

const RUNS = {
  "`gga-cgt`, 200 items": "#solver=gga-cgt&generator=uniform&n=200&smallest=30&instance-seed=3",
  "`gga-cgt`, 1000 items": "#solver=gga-cgt&generator=uniform&n=1000&smallest=30",
  "`island`, 1000 items": "#solver=island&generator=uniform&n=1000&smallest=30",
  "`geom-bp`, 999 items": "#solver=geom-bp&generator=triplets&n=999",
  "fragment `gga`, 1000 items": "#problem=fragment&solver=gga&generator=p3&n=1000",
};

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const rows = [];
  for (const [name, link] of Object.entries(RUNS)) {
    const page = await site.open(link);
    await page.getByLabel("Speed").fill("8");
    const longTasks = await watchTasks(page);
    const pauses = [];
    for (let round = 0; round < 3; round++) {
      await click(page, ".play");
      await page.waitForTimeout(10);
      pauses.push(await untilRest(page, ".play"));
    }
    await untilRest(page, "[aria-label='Run to end']");
    const long = await longTasks();
    const last = Number((await atRest(page)).step);
    const seeks = [];
    for (let round = 1; round <= 40; round++) seeks.push(await untilRest(page, (round * 193) % last));
    await page.context().close();
    rows.push({
      Run: name,
      Steps: last,
      "Slowest of 3 pauses, ms": Math.round(Math.max(...pauses.filter(Number.isFinite))),
      "Slowest of 40 seeks, ms": Math.round(Math.max(...seeks)),
      "Tasks over 50 ms while running": long,
    });
  }
  return rows;
}
