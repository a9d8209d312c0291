import assert from "node:assert/strict";
import { after, test } from "node:test";
import { FIRST_EXAMPLE, atRest, press, startSite, unfold } from "./harness.mjs";

const site = await startSite();
after(site.close);

const texts = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " "));

test("lanes are headed by their differences, and share one link", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await press(page, "Compare");
  await page.locator(".lane").nth(1).waitFor();
    assert.deepEqual(await texts(page, ".lane h2"), ["A Mutation rate 0.83", "B Mutation rate 0"]);
  await unfold(page, "lanes-fold");
  await page.getByLabel("Mutation rate").fill("0.83");
  await page.getByLabel("Crossover", { exact: true }).selectOption("esx");
  await page.getByRole("heading", { name: /Exon/ }).waitFor();
  assert.deepEqual(await texts(page, ".lane h2"), [
    "A Crossover: Gene-level (GLX)",
    "B Crossover: Exon shuffling (ESX-1)",
  ]);
  const [first, second] = await page.locator(".lane .picture").allTextContents();
  assert.equal(first, second, "the same seed gives the same first population");

  await press(page, "Add a lane");
  await page.getByLabel("Method").selectOption("ffd");
  await page.getByRole("heading", { name: /First Fit Decreasing/ }).waitFor();
  await atRest(page);
  await page.keyboard.press("Escape");
  await press(page, "Step forward");
    await unfold(page, "series");
  await page.getByLabel("Curves run").selectOption("By evaluations");
  await atRest(page, { step: "1", axis: "evaluations" });

  const again = await site.open(await page.evaluate(() => location.hash));
  await again.getByText("reproduced exactly").waitFor();
  assert.deepEqual(await texts(again, ".lane .figures"), await texts(page, ".lane .figures"));
  assert.equal(await again.getByRole("img", { name: "Bins by evaluations" }).count(), 1);
});

test("a lane keeps a mistake in its field, and the first lane can be removed", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&lane2=seed:2&lane3=seed:3");
  await unfold(page, "lanes-fold");
  await page.getByLabel("Crossover rate").fill("0,5");
  await page.getByText("Must be a number from 0 to 1").waitFor();
  assert.equal(await page.getByLabel("Crossover rate").inputValue(), "0,5");
  await press(page, "Lane A");
  await press(page, "Remove A");
  const keys = await atRest(page, { seed: "2" });
  assert.match(keys.lane2, /crossover-rate:0.2.*seed:3$/);
  assert.equal(keys.lane3, undefined);
});

test("each problem can be compared", async () => {
  for (const problem of ["fragment", "temporal"]) {
    const page = await site.open(FIRST_EXAMPLE);
    await press(page, "Compare");
    await unfold(page, "instance");
    await page.getByLabel("Problem").selectOption(problem);
    await atRest(page, { problem });
    await unfold(page, "lanes-fold");
    await page.getByLabel("Method").selectOption("auto");
    await page.waitForFunction(() => location.hash.includes("lane2=solver:auto"));
    await page.keyboard.press("Escape");
    await press(page, "Step forward");
    await atRest(page, { step: "1" });
    assert.equal(await page.locator(".lane [data-stage]:has(rect)").count(), 2, problem);
  }
});

test("the bound's line runs on past a lane that has ended", async () => {
  const page = await site.open("#solver=ff&generator=uniform&n=60&lane2=solver:mbs&step=60");
  const right = (selector) => page.locator(`.plot-area ${selector}`).evaluate((line) => line.getBBox().x + line.getBBox().width);
  assert.ok((await right(".line-1")) < (await right(".line-0")) - 100);
  assert.equal(await right(".limit"), await right(".line-0"));
});
