// Opening files on the page: dropped, chosen, pasted, corrected, and fetched from loopback servers.

import assert from "node:assert/strict";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { serve } from "../../scripts/file-server.mjs";
import { download } from "./downloads.mjs";
import { ROOT, atRest, drop, packscope, press, startSite, unfold } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const START = "#solver=ffd&capacity=9&items=8,1";
const fixture = (name) => path.join(ROOT, "tests/fixtures/files", name);
const card = (page) => page.getByRole("region", { name: "What was read" });
const says = (page, words) => card(page).getByText(words).first().waitFor();

function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

test("a dropped file gives the command line's run, and its instances can be picked", async () => {
  const page = await site.open(START);
  await drop(page, "bpplib.txt", fs.readFileSync(fixture("bpplib.txt")));
  const native = JSON.parse(packscope(["solve", fixture("bpplib.txt"), "--solver", "ffd", "--steps", "0", "--json"]));
  assert.equal((await atRest(page, { name: "bpplib" })).check, native.digest);
  await says(page, "6 items, capacity 10. Read as BPPLIB");

  await drop(page, "no extension", fs.readFileSync(fixture("collection.tar.gz")));
  await says(page, "claims a best known value of 9");
  await card(page).getByLabel("Instance").selectOption({ label: "second" });
  await atRest(page, { name: "second", items: "6.5,3.5" });
});

test("a chosen workbook says what it lacks and what was skipped, and changes nothing until it is whole", async () => {
  const page = await site.open(START);
  await unfold(page, "instance");
  await press(page, "File");
  await page.getByLabel("Choose a file").setInputFiles(fixture("workbook.xlsx"));
  await says(page, "no capacity was given");
  await says(page, "1 row with a size or quantity of zero (line 6)");
  await atRest(page, { items: "8,1" });
  await card(page).getByLabel("Capacity").fill("3000");
  await atRest(page, { items: "1200.5x2,450x3,1800,75.25x4", capacity: "3000" });
  await says(page, 'size from "Length (mm)", quantity from "Qty", label from "Part"');
});

test("pasted cells are corrected until nothing is ambiguous", async () => {
  const page = await site.open(START);
  await paste(page, "<b>door</b>\t2\t1,250\nshelf\t3\t1,500\n");
  await says(page, "the columns have no names");
  await card(page).getByLabel("Capacity").fill("4");
  await card(page).getByLabel("Column 3").selectOption("size");
  await says(page, '"1,250" is ambiguous');
  await card(page).getByLabel("Decimal mark").selectOption("comma");
  await atRest(page, { items: "1.25,1.5" });
  await card(page).getByLabel("Column 2").selectOption("quantity");
  await atRest(page, { items: "1.25x2,1.5x3" });
  await card(page).getByLabel("Column 1").selectOption("label");
  await atRest(page, { labels: "<b>door</b>,shelf" });
  assert.equal(await page.locator("main b", { hasText: "door" }).count(), 0);

  await paste(page, fs.readFileSync(fixture("trace.csv"), "utf8"));
  await atRest(page, { problem: "temporal" });
  await says(page, "3 VMs");
});

test("the reading is shown before the run, and each part of it can be corrected", async () => {
  const page = await site.open(START);
  await drop(page, "workshop.csv", fs.readFileSync(fixture("workshop.csv")));
  await says(page, 'material from "Profile", include from "Active"; in cm');
  await says(page, "1 row switched off (line 8)");
  const { step } = await atRest(page, { items: "200x2,90", capacity: "600" });
  assert.equal(step ?? "0", "0");

  await card(page).getByLabel("Instance").selectOption({ index: 1 });
  await atRest(page, { items: "150x4" });
  await card(page).getByRole("button", { name: "Correct", exact: true }).click();
  const headers = await card(page).getByRole("columnheader").allInnerTexts();
  await card(page).getByLabel(`Column ${1 + headers.findIndex((text) => text.endsWith("Profile"))}`).selectOption("");
  await says(page, "7 items");
  await card(page).getByRole("button", { name: "Keep the rows switched off" }).click();
  await card(page).getByText("switched off").first().waitFor({ state: "detached" });

  await paste(page, "Length\tQty\n2.4 m\t2\n1200\t1\n");
  await card(page).getByRole("button", { name: "They are in m", exact: true }).waitFor();
  await card(page).getByLabel("Unit", { exact: true }).fill("mm");
  await card(page).getByLabel("Capacity").fill("6 m");
  await atRest(page, { items: "2400x2,1200", capacity: "6000" });
  await card(page).getByLabel("Leave out lines").fill("3");
  await atRest(page, { items: "2400x2" });
});

test("a file that is refused leaves the run where it was", async () => {
  const page = await site.open(`${START}&step=1`);
  const before = await atRest(page);
  await drop(page, "short.bpp", "3\n10\n5 1\n4 2\n");
  await says(page, "Line 4: the file ends after 2 of 3 sizes");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array(101).fill(new Blob([new Uint8Array(1e6)])), "huge.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await says(page, "past the limit of 100 MB");
  assert.deepEqual(await atRest(page), before);
});

test("a link to a large file asks for it, and takes no other", async () => {
  const sizes = Array.from({ length: 12_000 }, (_, index) => 1 + ((index * index * 7919) % 999_983));
  const file = (sizes) => `${sizes.length}\n1000000\n${sizes.join("\n")}\n`;
  const { link, digest } = JSON.parse(packscope(["solve", "-", "--solver", "nf", "--steps", "3", "--json"], file(sizes)));
  const page = await site.open(link, { wait: false });
  await page.getByText("holds the fingerprint of its instance").waitFor();
  await drop(page, "other.txt", file(sizes.slice(1)));
  await says(page, "this is not the data of");
  await drop(page, "renamed.txt", file(sizes));
  await atRest(page, { check: digest, step: "3" });
  await page.getByText("reproduced exactly").waitFor();
});

test("the catalogue makes links that ask before they fetch, and fails clearly", async (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(fixture("collection.zip"), path.join(folder, "scholl/bin1data.zip"));
  const mirror = await serve(folder, { headers: { "access-control-allow-origin": "*" } });
  t.after(mirror.close);

  const page = await site.open(START);
  await unfold(page, "instance");
  await press(page, "File");
  await page.getByText("Public benchmarks").click();
  await page.getByLabel("Downloaded from").fill(mirror.url);
  await press(page, "Hard28");
  await page.getByText("the server answered with status 404").waitFor();
  await press(page, "Scholl 1");
  await card(page).getByLabel("Instance").selectOption({ label: "b" });
  const { check } = await atRest(page, { name: "b", src: `${mirror.url}scholl/bin1data.zip` });

  const other = await site.open("", { wait: false });
  const asked = [];
  other.on("request", (request) => request.url().startsWith(mirror.url) && asked.push(request.url()));
  await other.goto(page.url());
  const load = other.getByRole("button", { name: `Load from ${new URL(mirror.url).host}` });
  await load.waitFor();
  assert.deepEqual(asked, []);
  await load.click();
  await atRest(other, { name: "b", check });

  mirror.close();
  await press(page, "Scholl 2");
  await page.getByText("you may be offline").waitFor();
  await atRest(page, { check });
});

test("a file on the page's own site opens unasked, and one past the limit is not downloaded", async (t) => {
  const page = await site.open(START);
  await page.route(`${site.url}week3.txt`, (route) => route.fulfill({ body: "7 2 2" }));
  await page.goto(`${site.url}#src=week3.txt&capacity=8&solver=ffd&step=99`);
  await atRest(page, { name: "week3", step: "3" });

  const headers = { "access-control-allow-origin": "*", "content-length": "100000001" };
  const server = http.createServer((_, response) => response.writeHead(200, headers).write("5\n".repeat(2000)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  await page.goto(`${site.url}#src=http://127.0.0.1:${server.address().port}/huge&solver=ffd`);
  await page.getByRole("button", { name: "Load from" }).click();
  await page.getByText("it is past the limit of 100 MB").waitFor();
});

test("the page asks about a column that groups the pieces, and exports the whole job", async () => {
  const page = await site.open(START);
  await paste(page, "Stock length: 4800 mm\nLength (mm)\tPuulaji\n700\tkoivu\n900\tkoivu\n500\tkuusi\n");
  await says(page, 'groups ("koivu", "kuusi")');
  await atRest(page, { items: "700,900,500", unit: "mm" });
  await press(page, "Export");
  assert.match((await download(page, "Cut plan as SVG")).text, /Warning: The column .*Puulaji/);
  await page.keyboard.press("Escape");

  await press(page, "Keep them apart");
  await atRest(page, { items: "700,900" });
  await press(page, "Export");
  const job = JSON.parse((await download(page, "Whole job as JSON")).text);
  assert.deepEqual(job.materials.map((one) => [one.name, one.unit, one.warnings]), [["koivu", "mm", []], ["kuusi", "mm", []]]);

  await page.reload();
  await atRest(page, { items: "700,900" });
  await press(page, "Export");
  assert.match((await download(page, "Cut plan as SVG")).text, /1 bar of 4800 mm[^]*kuusi/);
});
