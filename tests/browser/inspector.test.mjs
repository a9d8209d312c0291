import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { atRest, captioned, labels, press, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

const RUN = "#solver=gga-cgt&generator=triplets&n=48&instance-seed=120";
const strokes = (page, item) =>
  page.locator(`.board [data-item="${item}"] > rect`).evaluateAll((all) => all.map((shape) => getComputedStyle(shape).strokeWidth));

test("a stored link leads to one dropped gene, its reason and the clashing item", async () => {
  const page = await site.open(`${RUN}&step=12&pick=12.0&move=6`);
  await captioned(page, "Bin A3 (425 + 310 + 265) is offered, and dropped: item 27 (size 265) is already in the child's bin 3.");
  assert.equal(await page.locator(".board .marked").count(), 3, "in both parents and in the child");
  assert.match(await page.locator(".code-column [aria-current]").innerText(), /drop it\s+bin = A3/);
});

test("pointing at an item lights it in both parents and the child, and the story ends on its balance", async () => {
  const page = await site.open(`${RUN}&step=12&pick=12.0&move=999`);
  await captioned(page, /^Balance: 5 bins kept from parent A and 9 from parent B.*Waste: .*Fitness: /);
  assert.ok((await labels(page)).some((label) => /^1 ?← ?A1$/.test(label)));
  await page.locator('.board [data-item="4"]').last().hover();
  await page.waitForFunction(() => document.querySelector(".page > style").textContent.includes('"4"'));
  assert.deepEqual([await strokes(page, 4), await strokes(page, 5)], [Array(3).fill("3px"), Array(3).fill("0.6px")]);
});

test("what if and the family tree leave the run as it was, and each has a link", async () => {
  const page = await site.open(`${RUN}&step=12&pick=12.0`);
  const { check } = await atRest(page);
  await press(page, "What if");
  await captioned(page, /From the same start and random numbers, .* makes .* child/);
  await press(page, "Repeat both 300 times");
  await captioned(page, "In 300 tries");
  const again = await site.open(await page.evaluate(() => location.hash));
  await captioned(again, await page.locator(".caption .words").innerText());
  await press(page, "Family tree");
  await captioned(page, /its line went through \d+ crossovers? and \d+ mutations?/);
  await page.getByText(/^\d+ by mutation$/).waitFor();
  await page.locator("[data-stage] [data-birth]", { hasText: "Mutation" }).last().click();
  await page.getByRole("heading", { name: /^Mutation/ }).waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Show how" }).waitFor();
  assert.equal((await atRest(page)).check, check);
});

test("a mutation opens with a plain sentence, and has its formula on request", async () => {
  const page = await site.open(`${RUN}&step=3&pick=3.40`);
  await captioned(page, /^Mutation empties the least full bins/);
  await page.getByText("Formula", { exact: true }).click();
  await page.getByText(/m = 1[78] bins.*k = 1\.3.*ε = \(2 − \d+\/1[78]\)/).waitFor();
  for (const key of ["Escape", "]"]) await page.keyboard.press(key);
  await captioned(page, /^Bin 1 is emptied/);
});

test("Play plays the story, and not the run", async () => {
  const page = await site.open(`${RUN}&step=12&pick=12.0`, { viewport: { width: 390, height: 740 }, hasTouch: true });
  await page.locator(".board").waitFor();
  await page.getByRole("button", { name: "Play", exact: true }).tap();
  await atRest(page, { move: "3", step: "12" });
});

test("a bin is followed back to the birth that made it", async () => {
  const page = await site.open(`${RUN}&step=36`, { reducedMotion: "reduce" });
  await page.locator("[data-stage] [data-item][data-bin='0']").first().click();
  await page.getByText(/^The best packing's bin 1 was first made here, and \d+ births passed it on/).waitFor();
  assert.equal((await atRest(page)).step, "36");
});

test("a long search for a bin's origin shows its progress, and can be cancelled", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&n=300&capacity=1000000&step=500");
  const { step } = await atRest(page);
  await page.evaluate(() => {
    new MutationObserver(() => {
      const bar = document.querySelector(".following progress");
      if (bar?.value > 0) [window.gone] = [bar.value, document.querySelector(".following button").click()];
    }).observe(document.body, { subtree: true, attributes: true, childList: true });
  });
  await press(page, "Follow it");
  await page.waitForFunction(() => window.gone > 0 && !document.querySelector(".following"));
  await press(page, "Step back");
  assert.equal((await atRest(page, { step: `${step - 1}` })).pick, undefined);
});

test("a fit rule's story exports as one picture, and as a picture for each move", async () => {
  const page = await site.open("#capacity=10&items=5,7,2&solver=bf&step=3");
  await captioned(page, "Best Fit takes bin 2");
  await press(page, "Show how");
  await press(page, "Next move");
  await captioned(page, "Bin 1 has 5 free: the item fits, and would leave 3.");
  await press(page, "Export");
  assert.match((await download(page, "Placing item 3, move 2 as SVG")).text, /Bin 1 has 5 free/);
  const names = (await download(page, "The whole story as ZIP")).text.match(/move-\d+\.svg/g);
  assert.deepEqual([...new Set(names)], [1, 2, 3, 4].map((number) => `move-000${number}.svg`));
});
