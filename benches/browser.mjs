// Each solver's steps natively, in the worker alone, and with the page drawing them. One thread each.
// The runs are long, so that the running counts for more than the last picture.

import { atRest } from "../tests/browser/harness.mjs";
import { inWorker, replay, untilRest } from "./support/timing.mjs";

const TRIES = 6;
const MILLION = "generator=uniform&n=1000000&capacity=1000000&smallest=1000&largest=700000&step=1000000";
const CLOUD = "problem=temporal&generator=cloud&n=116313&days=30&node-cores=48&node-memory=70";
const RUNS = [
  `solver=ffd&${MILLION}`,
  `solver=bfd&${MILLION}`,
  "solver=mbs&generator=triplets&n=3000&capacity=10000000&step=1000",
  "solver=gga-cgt&generator=triplets&n=999&generations=1000&step=1000",
  "solver=gga-cgt&generator=uniform&n=500&smallest=30&step=500",
  "solver=island&generator=uniform&n=500&smallest=30&islands=16&generations=200&step=200",
  "solver=geom-bp&generator=triplets&n=501&step=1500",
  "solver=auto&generator=triplets&n=999&capacity=10000&step=500",
  "problem=fragment&solver=g-plus&generator=p3&n=1000000&step=1000000",
  "problem=fragment&solver=b3-g-plus&generator=p2&n=1000000&capacity=30000&smallest=9000&largest=29000&step=1000000",
  "problem=fragment&solver=gga&generator=p3&n=2000&step=100",
  "problem=fragment&solver=auto&generator=p2&n=200&capacity=1000&smallest=200&largest=900&step=300",
  `solver=ff&${CLOUD}&step=116313`,
  `solver=gga&population=10&${CLOUD.replace("116313", "20000")}&step=300`,
  `solver=cg&${CLOUD}&step=100`,
  `solver=auto&${CLOUD}&step=400`,
];

/**
 * One try of each way in turn, so that a slow moment of the machine hits them alike.
 * @param {import("./run.mjs").Site} site
 * @param {string} link
 */
async function time(site, link) {
  const start = link.replace(/step=\d+/, "step=0");
  const page = await site.open(start);
  const worker = await inWorker(page, link);
  const least = { whole: Infinity, start: Infinity, steps: Infinity, rest: Infinity, drawn: Infinity };
  for (let round = 0; round < TRIES; round++) {
    const { digest, steps, seconds } = replay(link);
    const alone = await worker();
    if (alone.digest !== digest) throw new Error(`the worker ran something else for ${link}`);
    await page.evaluate((start) => void (location.hash = start), start);
    await atRest(page, { step: "0" });
    const drawn = await untilRest(page, steps);
    await atRest(page, { check: digest });
    const times = { whole: 1000 * seconds, start: 1000 * replay(start).seconds, steps: alone.rest - alone.frame, rest: alone.rest, drawn };
    for (const key of /** @type {(keyof typeof least)[]} */ (Object.keys(least))) least[key] = Math.min(least[key], times[key]);
  }
  await page.context().close();
  return { ...least, native: least.whole - least.start };
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  process.env.RAYON_NUM_THREADS = "1";
  const rows = [];
  let product = 1;
  for (const run of RUNS) {
    const { native, steps, rest, drawn } = await time(site, `#${run}&workers=1`);
    product *= steps / native;
    const keys = new URLSearchParams(run);
    rows.push({
      Solver: `${keys.get("problem") ?? "classic"} \`${keys.get("solver")}\``,
      Items: keys.get("n") ?? "",
      "Native, ms": Math.round(native),
      "Worker, ms": Math.round(steps),
      "÷ native": (steps / native).toFixed(2),
      "With its last frame, ms": Math.round(rest),
      "Drawn, ms": Math.round(drawn),
      "÷ worker": (drawn / rest).toFixed(2),
    });
  }
  delete process.env.RAYON_NUM_THREADS;
  return [...rows, { Solver: "Geometric mean", "÷ native": (product ** (1 / RUNS.length)).toFixed(2) }];
}
