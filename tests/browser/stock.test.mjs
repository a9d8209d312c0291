// Several stock lengths on the page: two files in, and a plan out.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { atRest, drop, labels, press, startSite, unfold } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const START = "#solver=ffd&generator=uniform&n=9";
const PIECES = "Label,Length (mm),Qty\nside,1800,2\ntop,1150,3\nshelf,764,6\n";
const STOCK = "Stock length (m),Count,Price\n2.4,,12\n3.6,1,15.5\n0.8,1,0\n";
const KINDS = "2400::12,3600:1:15.5,800:1:0";
const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);

async function finish(page) {
  await press(page, "Run to end");
  await page.locator(".badge").first().waitFor();
}

test("a list of pieces and a list of stock give a plan whose bars, cuts and costs add up", async () => {
  const page = await site.open(START);
  await drop(page, "parts.csv", PIECES);
  await page.getByText("no capacity was given").first().waitFor();
  await drop(page, "rack.csv", STOCK);
  await atRest(page, { problem: "stock", stock: KINDS, items: "1800x2,1150x3,764x6" });
  await page.getByText('The stock was read from "rack.csv"').waitFor();
  await unfold(page, "instance");
  await page.getByLabel("Kerf").first().fill("3");
  await atRest(page, { kerf: "3" });
  await page.keyboard.press("Escape");
  await finish(page);
  assert.ok((await labels(page)).includes("1 of 1 taken"));

  await press(page, "Export");
  const plan = JSON.parse((await download(page, "Packing as JSON")).text);
  const count = (size) => sum(plan.patterns.flatMap((one) => one.pieces.filter((piece) => piece.size === size).map((piece) => piece.per_bin * one.repeats)));
  assert.deepEqual([1800, 1150, 764].map(count), [2, 3, 6]);
  for (const { pieces, offcut, stock_length } of plan.patterns) {
    const cut = sum(pieces.map((piece) => (piece.size + 3) * piece.per_bin));
    assert.ok(offcut === 0 ? cut - 3 <= stock_length : cut + offcut === stock_length);
  }
  assert.equal(sum(plan.patterns.map((one) => one.cost * one.repeats)), plan.objective);
  assert.equal(sum(plan.shopping_list.map((one) => one.bars * one.each)), plan.objective);
  assert.ok(plan.optimal && plan.shopping_list.every((one) => one.stock === 0 || one.bars === 1));
  assert.match((await download(page, "Cut plan as SVG")).text, /Shopping list[^]*From bars of 2400 mm/);
  assert.match((await download(page, "Stock after this job as CSV")).text, /^stock length,count,cost,unit\n2400,,12,mm\n/);

  await page.reload();
  await atRest(page, { stock: KINDS, kerf: "3" });
});

test("the stock may come first, or be chosen beside the pieces", async () => {
  const page = await site.open(START);
  await drop(page, "rack.csv", STOCK);
  await page.getByText("Now open the file of the pieces").waitFor();
  await drop(page, "parts.csv", PIECES);
  await atRest(page, { stock: KINDS });

  await unfold(page, "instance");
  await page.getByLabel("Choose a list of stock").setInputFiles({ name: "plain.csv", mimeType: "text/csv", buffer: Buffer.from("Length,Qty\n5000,9\n") });
  await atRest(page, { stock: "5000:9", items: "1800x2,1150x3,764x6" });
});

test("short stock says what is left, and offers the plan for the rest", async () => {
  const page = await site.open("#problem=stock&stock=10:1&items=6,6,4&autoplay=1");
  await page.getByText("Short of stock").waitFor();
  await press(page, "Export");
  await press(page, "Cut plan as SVG");
  await page.getByText("1 piece of 6 is left uncut").waitFor();
  await page.keyboard.press("Escape");
  await press(page, "Plan what can be cut");
  await atRest(page, { partial: "on" });
  await press(page, "Export");
  assert.deepEqual(JSON.parse((await download(page, "Packing as JSON")).text).uncut, [6]);
});

test("Why? gives the weights and the surcharge, and a certificate that the page accepts", async () => {
  const page = await site.open("#problem=stock&stock=10::10,11:1:4&items=6x4&autoplay=1");
  await press(page, "Why?");
  await page.getByText("none costs less than 34").waitFor();
  const { text } = await download(page, "Download the certificate");
  await page.getByLabel("Check a certificate").setInputFiles({ name: "proof.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await page.getByText("Proven: the packing has a cost of 34").waitFor();
});

test("a price list that looks like an order, then offcuts, a kerf and a second order lose nothing", async () => {
  const page = await site.open(START);
  await drop(page, "parts.csv", PIECES);
  await page.getByText("no capacity was given").first().waitFor();
  await drop(page, "prices.csv", "Length (mm),Price\n2400,12\n3600,19\n");
  await press(page, 'It is the stock for "parts.csv"');
  await atRest(page, { stock: "2400::12,3600::19", items: "1800x2,1150x3,764x6" });
  await drop(page, "rack.csv", "Offcuts (mm)\n800\n");
  await atRest(page, { stock: "2400::12,3600::19,800:1:0" });

  await press(page, "Correct");
  await page.getByRole("textbox", { name: "Kerf" }).first().fill("3");
  await press(page, "Run to end");
  await atRest(page, { kerf: "3" });
  await page.locator(".badge.good").waitFor();

  await drop(page, "next.csv", "Length (mm),Qty\n400,5\n");
  await atRest(page, { items: "400x5", kerf: "3" });
  await page.getByText("the list that the last order had").waitFor();

  await drop(page, "metric.csv", "Length (cm),Qty\n40,5\n");
  await atRest(page, { items: "40x5", kerf: "0.3" });
});
