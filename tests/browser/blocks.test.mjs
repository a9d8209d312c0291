import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, captioned, labels, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const SMALL = "#problem=fragment&solver=b3-g-plus&capacity=12&items=12,11,10,9x3,8x2,7x3,6,3";

test("stepping goes through E1, E2, B3 and G+, and each block says what it costs", async () => {
  const page = await site.open(SMALL);
  assert.equal(await page.locator("[data-stage] .waiting").count(), 13);
  for (const [index, maker] of ["rule E1", "rule E2", "rule E2", "B3", "B3", "G+"].entries()) {
    await press(page, "Step forward");
    await atRest(page, { step: `${index + 1}` });
    assert.ok((await labels(page)).findLast((title) => title.endsWith(")")).endsWith(`(${maker})`));
  }
  await captioned(page, "fills 2 bins exactly, and costs 1 cut");
  const costs = (await labels(page)).filter((text) => text.startsWith("block")).map((text) => text.split(": ")[1]);
  assert.deepEqual(costs, ["no cut", "no cut", "no cut", "1 cut", "1 cut", "1 cut"]);
  await press(page, "Bounds");
  await page.getByRole("rowheader", { name: "L3*" }).waitFor();
});

test("an item that is cut runs on into the next bin, under a mark", async () => {
  const page = await site.open(`${SMALL}&step=6`);
  const pieces = await page.locator("[data-stage] [data-item]").evaluateAll((all) =>
    all.map((piece) => ({ item: piece.getAttribute("data-item"), box: /** @type {SVGRectElement} */ (piece.querySelector("rect")).getBoundingClientRect().toJSON() })),
  );
  const crossings = pieces.slice(1).map((piece, at) => [pieces[at], piece]).filter(([a, b]) => a.item === b.item);
  assert.equal(crossings.length, 3);
  assert.ok(crossings.every(([a, b]) => Math.abs(a.box.right - b.box.left) < 2 && a.box.top === b.box.top));
  assert.equal((await page.locator("[data-stage] .cut").getAttribute("d"))?.match(/M/g)?.length, 3);
  await page.locator(".stage").getByText("Table", { exact: true }).click();
  await page.getByRole("cell", { name: "9, 3 of 8", exact: true }).waitFor();
});

test("unequal bins are drawn to scale, and labels stay text", async () => {
  const page = await site.open("#problem=fragment&solver=auto&capacity=16,4&items=16,4&labels=<b>big</b>,small&step=99");
  const width = async (/** @type {number} */ item) => Number(await page.locator(`[data-stage] [data-item="${item}"] rect`).getAttribute("width"));
  assert.ok(Math.abs((await width(0)) / (await width(1)) - 4) < 0.01);
  assert.equal(await page.locator('[data-stage] [data-item="0"] text').textContent(), "<b>big</b> 16");
});

test("the GA replays as natively, and the inspector draws its blocks to scale", async () => {
  const link = "#problem=fragment&solver=gga&generator=p2&n=40&capacity=100&smallest=20&largest=90&step=5&pick=5.0";
  const page = await site.open(link);
  assert.equal((await atRest(page)).check, JSON.parse(packscope(["replay", link, "--json"])).digest);
  await press(page, "Last move");
  await captioned(page, "Balance");
  const bins = await page.locator(".board [data-item][data-bin]").evaluateAll((pieces) =>
    pieces.map((piece) => [piece.querySelector("rect").getAttribute("y"), piece.dataset.bin, parseInt(piece.querySelector("title").textContent.split(": ")[1])]));
  const loads = {};
  for (const [line, bin, amount] of bins) loads[`${line} ${bin}`] = (loads[`${line} ${bin}`] ?? 0) + amount;
  assert.ok(bins.length >= 80 && Object.values(loads).every((load) => load <= 100), "no bin appears to hold more than it can");
});

test("a large packing says how much of it is drawn, and fits a phone", async () => {
  const page = await site.open("#problem=fragment&solver=gga&generator=p3&n=4000&population=12", { viewport: { width: 360, height: 740 } });
  await page.locator("[data-stage] text", { hasText: ": the last" }).first().waitFor();
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("too few bins are refused with the number needed", async () => {
  const page = await site.open(`${SMALL}&bins=8`, { wait: false });
  await page.locator(".notice", { hasText: "need 9 bins" }).waitFor();
});
