import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { atRest, data, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const ABOVE_THE_LP = "#solver=geom-bp&capacity=18&items=9x3,7x3,6x5,4x3";

/**
 * @param {import("playwright-core").Page} page
 * @param {string} title
 */
const exhibit = (page, title) => page.locator(".exhibit", { has: page.getByRole("heading", { name: title }) });

test("a round shows the LP's patterns, the prices and the new column, and then the diving scores", async () => {
  const page = await site.open(`${ABOVE_THE_LP}&step=2`);
  const uses = await exhibit(page, "The LP at node 0: 5.0417 bins").locator(".name").allInnerTexts();
  assert.ok(Math.abs(uses.reduce((sum, use) => sum + Number(use.slice(1)), 0) - 5.0417) < 0.02, `${uses}`);

  const prices = exhibit(page, "Dual price");
  await prices.getByText("Table").click();
  await prices.locator("tbody tr").first().waitFor();
  const priceOf = Object.fromEntries((await prices.locator("tbody tr").allInnerTexts()).map((row) => row.split("\t")));
  const column = await exhibit(page, "New column").locator(".piece").allInnerTexts();
  const worth = column.reduce((sum, size) => sum + Number(priceOf[size]), 0);
  assert.ok(worth > 1);
  assert.match(await exhibit(page, "New column").innerText(), new RegExp(`Reduced cost: 1 − ${worth.toFixed(4)} = −`));

  await press(page, "Step forward");
  await atRest(page, { step: "3" });
  assert.deepEqual(await exhibit(page, "Diving scores").locator(".name").allInnerTexts(), ["9.00", "6.33", "6.00", "4.67"]);
});

test("a node shows its fixed and forbidden bins and why it was pruned, and a link keeps it", async () => {
  const page = await site.open(`${ABOVE_THE_LP}&step=999`);
  assert.match(await page.locator(".status").innerText(), /6 bins · bound 6.*Optimal: the search ruled out/s);
  assert.deepEqual(await exhibit(page, "Forbidden bins").locator(".piece").allInnerTexts(), ["9", "9"]);

  await page.getByRole("button", { name: "Previous node" }).press("Enter");
  await page.locator(".node-account", { hasText: /Node 2 fixes 1 bin of 2×9\..*Pruned: its safe bound/ }).waitFor();
  assert.deepEqual(await exhibit(page, "Fixed bins").locator(".piece").allInnerTexts(), ["9", "9"]);
  assert.equal(await exhibit(page, "Forbidden bins").locator(".piece").count(), 0);

  await page.locator(".tree .node").first().click();
  await atRest(page, { open: "0" });
  await page.reload();
  await page.locator(".node-account", { hasText: "Node 0 is the root: nothing is fixed. Its LP's value is 5." }).waitFor();

  await press(page, "Best packing");
  await page.locator(".picture .bin").nth(5).waitFor();
});

const HARD = data("classic/hard28/Hard28_BPP175.txt");

test("a Hard28 instance is proved by the same search as on the command line", { skip: !HARD && "the benchmark data is absent" }, async () => {
  const native = JSON.parse(packscope(["solve", "-", "--json"], fs.readFileSync(HARD ?? "", "utf8")));
  const page = await site.open(native.link);
  assert.match(await page.locator(".status").innerText(), /Optimal: the search ruled out.*reproduced exactly/s);
});

test("a large tree is drawn whole once the run has settled", async () => {
  const page = await site.open("#solver=geom-bp&generator=triplets&n=120&batch=off&open=proof&step=100000");
  const nodes = Number((await page.getByRole("heading", { name: "Search tree" }).innerText()).match(/\d+/)?.[0]);
  assert.ok(nodes > 13, "some of the tree is out of sight");
  await page.locator(".tree .node").nth(nodes - 1).waitFor({ state: "attached" });
  assert.equal(await page.locator(".tree .node").count(), nodes);
});
