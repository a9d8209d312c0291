import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { atRest, captioned, data, labels, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const ABOVE_THE_LP = "#solver=geom-bp&capacity=18&items=9x3,7x3,6x5,4x3";

test("a round shows the prices and the pattern that is worth more than a bin, and on request the fractions", async () => {
  const page = await site.open(`${ABOVE_THE_LP}&step=2`);
  await captioned(page, "so it becomes a new pattern");
  await page.locator(".stage").getByText("Table", { exact: true }).click();
  const rows = page.locator(".stage table").first().locator("tbody tr");
  await rows.first().waitFor();
  const priceOf = Object.fromEntries((await rows.allInnerTexts()).map((row) => row.split("\t")));
  const column = (await page.locator(".stage table").nth(1).locator("td").last().innerText()).split(", ");
  const worth = column.reduce((sum, size) => sum + Number(priceOf[size]), 0);
  assert.ok((await labels(page)).includes(`worth ${Number(worth.toFixed(4))} > 1`));
  await press(page, "Fractions");
  await captioned(page, "cover every item with 5.0417 bins");
  const uses = (await labels(page)).filter((text) => text.startsWith("×"));
  assert.ok(Math.abs(uses.reduce((sum, use) => sum + Number(use.slice(1)), 0) - 5.0417) < 0.02, `${uses}`);
});

test("the tree's edges say what was decided and its leaves why they closed, and a link keeps a node", async () => {
  const page = await site.open(`${ABOVE_THE_LP}&step=999`);
  assert.match(await page.locator(".status").innerText(), /6 bins · bound 6.*Optimal: the search ruled out/s);
  const words = await labels(page);
  for (const wanted of ["use 2×9", "never 2×9", "✕ needs 6 bins, not 5"]) assert.ok(words.includes(wanted), `${words}`);
  await page.locator("[data-stage] [data-open='2']").click();
  await captioned(page, /Node 2 fixes 1 bin of 2×9\..*Pruned: its safe bound/);
  await page.getByRole("button", { name: "Previous node" }).press("Enter");
  await atRest(page, { open: "1" });
  await page.reload();
  await captioned(page, "Node 1 ");
  await press(page, "Packing");
  await page.locator("[data-stage] text", { hasText: "bin 6" }).waitFor();
});

const HARD = data("classic/hard28/Hard28_BPP175.txt");

test("a Hard28 instance is proved by the same search as on the command line", { skip: !HARD && "the benchmark data is absent" }, async () => {
  const native = JSON.parse(packscope(["solve", "-", "--json"], fs.readFileSync(HARD ?? "", "utf8")));
  const page = await site.open(native.link);
  assert.match(await page.locator(".status").innerText(), /Optimal: the search ruled out.*reproduced exactly/s);
});

test("a large tree is drawn around the chosen node", async () => {
  const page = await site.open("#solver=geom-bp&generator=triplets&n=120&batch=off&open=13&step=100000");
  assert.match((await labels(page))[0], /^Search tree: \d+ nodes, \d+ shown$/);
  await page.locator("[data-stage] [data-open='13'] .current").waitFor();
});

test("a price too narrow for a label has a tooltip, on the stage and in the inspector", async () => {
  const page = await site.open("#solver=geom-bp&generator=triplets&n=120&step=2");
  for (const place of ["[data-stage]", ".board"]) {
    if (place === ".board") {
      await press(page, "Show how");
      await page.locator(".board svg").first().waitFor();
      while ((await page.locator(".board path.priced").count()) === 0) await press(page, "Next move");
    }
    await page.locator(`${place} path.priced`).first().waitFor();
    const box = await page.locator(`${place} path.priced`).first().boundingBox();
    await page.mouse.move(box.x + box.width / 2, box.y + box.height - 2);
    await page.locator(`${place}[title^='Size '][title*=': price ']`).waitFor();
  }
});
