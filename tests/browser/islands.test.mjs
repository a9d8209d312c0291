import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, captioned, labels, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const RING = "#solver=island&generator=triplets&n=60&islands=5&population=20&migration=ring&interval=3";

/** @param {string} link */
const nativeDigest = (link) => JSON.parse(packscope(["replay", link, "--json"])).digest;

/**
 * Counts, from now on, the jobs that a worker is given by another.
 * @param {import("playwright-core").Worker} worker
 */
function countJobs(worker) {
  return worker.evaluate(() => {
    const counts = Object.assign(globalThis, { jobs: 0 });
    addEventListener("message", (event) => (counts.jobs += Number(event.data?.Job !== undefined)));
  });
}

test("one worker and three give the command line's digest, and the others do take jobs", async () => {
  const alone = await site.open(`${RING}&workers=1&step=9`);
  assert.equal((await atRest(alone)).check, nativeDigest(`${RING}&step=9`));
  assert.equal(alone.workers().length, 1);

  const page = await site.open(`${RING}&workers=3&step=1`);
  while (page.workers().length < 4) await page.waitForTimeout(50);
  const others = page.workers().slice(1);
  await Promise.all(others.map(countJobs));
  const jobs = () => Promise.all(others.map((worker) => worker.evaluate(() => Reflect.get(globalThis, "jobs"))));
  let step = 1;
  while (Math.min(...(await jobs())) < 4) {
    assert.ok(step < 60, "the other workers were given no jobs");
    await press(page, "Step forward");
    await atRest(page, { step: `${++step}` });
  }
  assert.equal((await atRest(page)).check, nativeDigest(`${RING}&step=${step}`));

  await press(page, "Run to end");
  await press(page, "Reset");
  await atRest(page, { step: "0" });
  await press(page, "Run to end");
  assert.equal((await atRest(page, { step: "100" })).check, nativeDigest(RING));
});

test("when a helper fails in the middle of a run, the run goes on to the same end", async () => {
  const page = await site.open(`${RING}&workers=2&step=1`);
  while (page.workers().length < 3) await page.waitForTimeout(50);
  const helper = page.workers()[1];
  await helper.evaluate(() => addEventListener("message", (event) => {
    event.stopImmediatePropagation();
    postMessage("no result");
  }, { capture: true }));
  await press(page, "Run to end");
  assert.equal((await atRest(page, { step: "100" })).check, nativeDigest(RING));
  while (page.workers().length > 1) await page.waitForTimeout(50);
});

test("a migration shows on the map and the curves, and only when it happens", async () => {
  const page = await site.open(`${RING}&step=2`);
  assert.equal(await page.locator("[data-stage] [data-open]").count(), 5);
  assert.equal(await page.locator("[data-stage] :is(.voyage, .migrant)").count(), 0);
  await captioned(page, "The next migration is in generation 3");
  await press(page, "Step forward");
  await captioned(page, "Migration: every island sends");
  assert.ok((await page.locator("[data-stage] .voyage").count()) > 0);
  assert.ok((await labels(page)).some((text) => /^migrant from \d (is now its best|ranks)/.test(text)));
  assert.notEqual(await page.locator(".plot-area .moment").getAttribute("d"), "");
});

test("an island opens into its population and the inspector", async () => {
  const page = await site.open(`${RING}&crossover=falkenauer&inversion-rate=1&step=1`);
  await page.getByLabel("What the stage shows").selectOption("4");
  await page.locator("[data-stage] text", { hasText: "The best packing of island 4" }).waitFor();
  await atRest(page, { open: "4" });
  await page.locator(".population [data-birth^='1.']").last().dispatchEvent("click");
  await page.getByRole("heading", { name: "Falkenauer’s crossover on island 4" }).waitFor();
  await press(page, "Next move");
  await captioned(page, "crossing point is drawn");
  await press(page, "Inversion");
  await captioned(page, "change places");
});

test("crossing item by item overfills bins", async () => {
  const page = await site.open(RING);
  await page.getByLabel("What the stage shows").selectOption("encodings");
  await captioned(page, /[1-9]\d* of the 59 possible cuts overfill a bin/);
  assert.ok((await page.locator("[data-stage] .ghost").count()) > 0);
});

test("Minimum Bin Slack tells its search", async () => {
  const page = await site.open("#solver=mbs&capacity=10&items=5,4,4,3,2,2&step=1");
  await press(page, "Show how");
  for (const words of ["5 + 4 leaves a slack of 1", "5 + 3 + 2 leaves a slack of 0"]) {
    await press(page, "Next move");
    await captioned(page, words);
  }
});
