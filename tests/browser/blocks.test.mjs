import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, captioned, labels, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const SMALL = "#problem=fragment&solver=b3-g-plus&capacity=12&items=12,11,10,9x3,8x2,7x3,6,3";

test("stepping settles items and pairs, then makes threes, then lays the rest, and each block says what it costs", async () => {
  const page = await site.open(SMALL);
  assert.equal(await page.locator("[data-stage] .waiting").count(), 13);
  for (const [index, maker] of ["Settled", "Settled", "Settled", "Three", "Three", "The other items"].entries()) {
    await press(page, "Step forward");
    await atRest(page, { step: `${index + 1}` });
    assert.ok((await labels(page)).findLast((title) => title.includes(" = ")).startsWith(maker));
  }
  await captioned(page, "fills 2 bins exactly, and costs 1 cut");
  const costs = (await labels(page)).flatMap((text) => /^(?:block.*: )?(\d) cuts?$/.exec(text)?.[1] ?? []);
  assert.deepEqual(costs, ["0", "0", "0", "1", "1", "1"]);
  await press(page, "Bounds");
  await page.getByRole("rowheader", { name: "L3*" }).waitFor();
});

test("a band of its own colour ties the pieces of a cut item together, in numbered bins", async () => {
  const page = await site.open(`${SMALL}&step=6`);
  const ties = await page.locator("[data-stage] .tie").evaluateAll((all) => all.map((tie) =>
    [...document.querySelectorAll(`[data-stage] [data-item="${tie.dataset.item}"] > :is(rect, path)`)].map((shape) => ({
      ...shape.getBoundingClientRect().toJSON(), fill: getComputedStyle(shape).fill }))));
  assert.equal(ties.length, 3);
  for (const [first, band, second] of ties) {
    assert.ok(Math.abs(first.right - band.left) < 2 && Math.abs(band.right - second.left) < 2);
    assert.ok(first.fill === band.fill && band.fill === second.fill);
  }
  assert.deepEqual((await labels(page)).filter((text) => text.startsWith("bin ")), Array.from({ length: 9 }, (_, bin) => `bin ${bin + 1}`));
  assert.equal((await page.locator("[data-stage] .cut").evaluateAll((all) => all.map((path) => path.getAttribute("d")).join(""))).match(/M/g)?.length, 3);
  await page.locator(".stage").getByText("Table", { exact: true }).click();
  await page.getByRole("cell", { name: "9, 3 of 8", exact: true }).waitFor();
});

test("unequal bins are drawn to scale, and labels stay text", async () => {
  const page = await site.open("#problem=fragment&solver=auto&capacity=16,4&items=16,4&labels=<b>big</b>,small&step=99");
  const height = async (/** @type {number} */ item) => Number(await page.locator(`[data-stage] [data-item="${item}"] rect`).getAttribute("height"));
  assert.ok(Math.abs((await height(0)) / (await height(1)) - 4) < 0.01);
  assert.equal(await page.locator('[data-stage] [data-item="0"] text').textContent(), "<b>big</b> 16");
});

test("the GA replays as natively, and the inspector draws its blocks to scale", async () => {
  const link = "#problem=fragment&solver=gga&generator=p2&n=40&capacity=100&smallest=20&largest=90&step=5&pick=5.0";
  const page = await site.open(link);
  assert.equal((await atRest(page)).check, JSON.parse(packscope(["replay", link, "--json"])).digest);
  await press(page, "Last move");
  await captioned(page, "Balance");
  const bins = await page.locator(".board [data-item][data-bin]").evaluateAll((pieces) =>
    pieces.map((piece) => [[...piece.parentNode.parentNode.children].indexOf(piece.parentNode), piece.dataset.bin, parseInt(piece.querySelector("title").textContent.split(": ")[1])]));
  const loads = {};
  for (const [line, bin, amount] of bins) loads[`${line} ${bin}`] = (loads[`${line} ${bin}`] ?? 0) + amount;
  assert.ok(bins.length >= 2 * 24 && Object.values(loads).every((load) => load <= 100), "no bin appears to hold more than it can");
});

test("a large packing says how much of it is drawn, and fits a phone", async () => {
  const page = await site.open("#problem=fragment&solver=gga&generator=p3&n=4000&population=12", { viewport: { width: 360, height: 740 } });
  await page.locator("[data-stage] text", { hasText: "the last" }).first().waitFor();
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("settled bins are folded away, and an improvement is drawn as the old blocks and the new", async () => {
  const page = await site.open("#problem=fragment&solver=gga&generator=p2&step=3");
  await captioned(page, "68 cuts instead of 70");
  const sums = (await labels(page)).flatMap((text) => /^(Before|Now).*: (\d+) bins − (\d+) blocks = (\d+) cuts$/.exec(text)?.slice(2).map(Number) ?? []);
  const [oldBins, oldBlocks, oldCuts, bins, blocks, cuts] = sums;
  assert.deepEqual([bins, blocks, cuts], [oldBins, oldBlocks + 2, oldCuts - 2]);
  assert.ok((await labels(page)).some((text) => /^Bins 1–\d+.*settled.*no cut$/.test(text)));
});

test("too few bins are refused with the number needed", async () => {
  const page = await site.open(`${SMALL}&bins=8`, { wait: false });
  await page.locator(".notice", { hasText: "need 9 bins" }).waitFor();
});
