// How quickly the page answers, with every solver on 1000 items: pausing, seeking, and its longest task.

import { atRest } from "../tests/browser/harness.mjs";
import { click, isChosen, quantile, untilRest, watchTasks } from "./support/timing.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const [PAUSES, SEEKS] = [4, 8];
/** A run that has not ended after this many milliseconds at full speed is paused there. */
const LONGEST = 5000;
const RULES = "nf ff bf wf nfd ffd bfd wfd harmonic sum-of-squares full-bin rule mbs gga-cgt island";
const RUNS = [
  ...RULES.split(" ").map((solver) => `solver=${solver}&generator=uniform&n=1000&smallest=30`),
  ...["geom-bp", "auto"].map((solver) => `solver=${solver}&generator=triplets&n=999`),
  ...["g-plus", "b3-g-plus", "gga", "auto"].map((solver) => `problem=fragment&solver=${solver}&generator=p3&n=1000`),
  ...["ff", "gga", "cg", "auto"].map((solver) => `problem=temporal&solver=${solver}&generator=day&n=1000`),
].filter(isChosen);

/**
 * One visit: pauses, the rest of the run, and seeks all over it.
 * @param {import("./run.mjs").Site} site
 * @param {string} run
 * @param {number} round
 */
async function visit(site, run, round) {
  const page = await site.open(`#${run}`);
  // The browser is busy with its new window at first.
  await page.waitForTimeout(1500);
  const longest = await watchTasks(page);
  const speed = (/** @type {number} */ index) =>
    page.evaluate((index) => {
      const control = /** @type {HTMLInputElement} */ (document.querySelector(".speed input"));
      control.value = String(index);
      control.dispatchEvent(new Event("input", { bubbles: true }));
    }, index);
  const pauses = [];
  // A run that is over before it can be paused is played more slowly.
  for (let index = 8; pauses.length < PAUSES && index >= 0; ) {
    await speed(index);
    await click(page, ".play");
    await page.waitForTimeout(100 + 17 * pauses.length);
    const took = await untilRest(page, ".play");
    if (Number.isFinite(took)) pauses.push(took);
    else index -= 2;
  }
  await click(page, "[aria-label='Run to end']");
  await page.evaluate(async (end) => {
    for (end += performance.now(); performance.now() < end && !document.querySelector(".page[data-resting]"); ) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }, LONGEST);
  await untilRest(page, ".play");
  const last = Number((await atRest(page)).step);
  const seeks = [];
  for (let seek = 1; seek <= SEEKS; seek++) seeks.push(await untilRest(page, Math.floor((((round * SEEKS + seek) * 0.618) % 1) * last)));
  const task = await longest();
  await page.context().close();
  return { pauses, seeks, task, last };
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  const rows = [];
  for (const run of RUNS) {
    const visits = [];
    for (let round = 0; round < ROUNDS; round++) visits.push(await visit(site, run, round));
    const keys = new URLSearchParams(run);
    rows.push({
      Solver: `${keys.get("problem") ?? "classic"} \`${keys.get("solver")}\``,
      Steps: Math.round(quantile(visits.map((one) => one.last), 0.5)),
      "95% of pauses, ms": Math.round(quantile(visits.flatMap((one) => one.pauses), 0.95)),
      "95% of seeks, ms": Math.round(quantile(visits.flatMap((one) => one.seeks), 0.95)),
      "Longest task, ms": Math.round(quantile(visits.map((one) => one.task), 0.5)) || "under 50",
    });
  }
  return rows;
}
