// Every file of the Export dialog.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const LABELS = ["=1+1", "<b>&", "a\u0001b"];

async function exporting(link) {
  const page = await site.open(link);
  await press(page, "Export");
  return page;
}

/** Opens a picture apart from the page, and returns its size and the colours of its pixels. */
function look(page, { bytes }, type) {
  return page.evaluate(async (address) => {
    const image = new Image();
    image.src = address;
    await image.decode();
    const context = new OffscreenCanvas(300, 200).getContext("2d");
    context.drawImage(image, 0, 0, 300, 200);
    const pixels = new Uint32Array(context.getImageData(0, 0, 300, 200).data.buffer);
    const palette = ["plain", "active"].map((name) => {
      context.fillStyle = getComputedStyle(document.body).getPropertyValue(`--${name}`);
      context.fillRect(0, 0, 1, 1);
      return new Uint32Array(context.getImageData(0, 0, 1, 1).data.buffer)[0];
    });
    const itemShare = pixels.filter((pixel) => palette.includes(pixel)).length / pixels.length;
    return { longer: Math.max(image.width, image.height), corner: pixels[0], itemShare };
  }, `data:${type};base64,${bytes.toString("base64")}`);
}

test("the packing, the instance and the history are those of the run", async () => {
  const page = await exporting("#name=job&solver=ffd&capacity=10&items=5x4,2.5&labels=%3DA1,leg&step=99");
  const table = (await download(page, "Instance as CSV")).text;
  assert.equal(table, "label,size,quantity,capacity,kerf\n'=A1,5,4,10,0\nleg,2.5,1,,\n");
  const native = (kind) => packscope(["solve", "-", "--solver", "ffd", "--set", "name=job", "--export", kind], table);
  const packing = await download(page, "Packing as CSV");
  assert.deepEqual([packing.name, packing.text], ["job-packing.csv", native("packing-csv")]);
  assert.equal((await download(page, "Packing as JSON")).text, native("packing-json"));
  assert.equal((await download(page, "Instance as BPPLIB")).text, "5\n10\n5\n5\n5\n5\n2.5\n");
  const history = (await download(page, "History as CSV")).text.trim().split("\n");
  assert.deepEqual(history.map((row) => row.split(",")[0]), ["step", "0", "1", "2", "3", "4", "5"]);
});

test("the other problems export too", async () => {
  const cut = await exporting("#problem=fragment&solver=g-plus&capacity=10&items=20&step=99");
  assert.match((await download(cut, "Packing as CSV")).text, /part_of\n1,2,,10,1,2,0,1\n$/);
  assert.equal((await download(cut, "Instance as P2")).text, "# c: 10\n# bins: 2\n# n: 1\n20\n");
  const vms = await exporting("#problem=temporal&solver=ff&vms=2:4:0:5,8:16:1:9&step=99");
  const placed = JSON.parse((await download(vms, "Packing as JSON")).text).vms;
  assert.deepEqual(placed.map((vm) => vm.nodes), [[0], [0, 1]]);
});

test("pictures stand on their own, and labels stay text in them", async () => {
  const page = await exporting(`#solver=ffd&capacity=10&items=6,7,8&labels=${encodeURIComponent(LABELS.join())}&step=99`);
  const svg = await download(page, "Packing as SVG");
  const parsed = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    const words = [...picture.querySelectorAll("text")].map((text) => text.textContent);
    return { words, strays: picture.querySelectorAll("parsererror, b, [class]").length };
  }, svg.text);
  assert.equal(parsed.strays, 0);
  assert.ok(parsed.words.includes("<b>& 7"), parsed.words.join());
  const png = await look(page, await download(page, "Packing as PNG"), "image/png");
  assert.deepEqual([png.longer, png.corner], [2400, 0xffffffff]);
  for (const picture of [png, await look(page, svg, "image/svg+xml")]) assert.ok(picture.itemShare > 0.02);

  const title = "Bins by item";
  assert.match((await download(page, `${title} as SVG`)).text, /<path[^>]* stroke="#1f5fbf"/);
  assert.equal((await look(page, await download(page, `${title} as PNG`), "image/png")).longer, 2400);
});

test("a stage of many items exports as well", async () => {
  const page = await exporting("#solver=ffd&generator=uniform&n=400&step=999");
  assert.ok((await look(page, await download(page, "Packing as SVG"), "image/svg+xml")).itemShare > 0.02);
  assert.ok((await look(page, await download(page, "Packing as PNG"), "image/png")).itemShare > 0.02);
});
