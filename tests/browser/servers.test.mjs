import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, captioned, drop, labels, packscope, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const TINY = "#problem=temporal&solver=ff&node-cores=8&node-memory=16&vms=8:16:0:10,4:4:0:5,2:8:2:10,4:2:4:6&step=4";
const CLOUD = "#problem=temporal&solver=ff&generator=cloud&n=2000&step=2000";

const heatMap = (page) => page.locator("[data-stage] image.cells").first().getAttribute("href");

test("a small fleet shows its VMs, the bound's moment, why a VM did not fit, and the fleet at the cursor", async () => {
  const page = await site.open(TINY);
  assert.equal(await page.locator('[data-stage] [data-item="0"]').count(), 4, "the large VM, on two nodes in two panels");
  assert.equal(await page.locator('[data-stage] [data-item="1"]').count(), 2);
  const words = await labels(page);
  for (const wanted of ["the VMs that run at time 4 need at least 2 servers", "Each node at time 4", "2 stranded"]) assert.ok(words.includes(wanted), `${words}`);
  assert.ok(words.some((word) => /^✕ (only )?2 cores free/.test(word)), `${words}`);
  await page.getByText("Zoom and time").click();
  await page.getByRole("slider", { name: "Time cursor" }).focus();
  for (let time = 4; time < 7; time++) await page.keyboard.press("ArrowRight");
  await atRest(page, { cursor: "7", step: "4" });
  await page.getByText("At time 7: 2 VMs with 10 cores and 24 GB; 1 of 2 servers active").waitFor();
  await page.locator(".stage .table-behind summary").click();
  for (const name of ["VM 1 (8 cores, 16 GB, from 0 to 10) both nodes", "Server 1, node 0 50% 100% 50% 75%", "8 cores, 16 GB 1 both"]) {
    await page.getByRole("row", { name }).waitFor();
  }
});

test("the heat map zooms, pans and opens a server, and the link restores all that", async () => {
  const page = await site.open(CLOUD);
  const [whole, fleet] = [await heatMap(page), page.locator("[data-stage]")];
  await fleet.press("+");
  await page.waitForURL(/zoom=/);
  const [from, until] = (await atRest(page)).zoom.split(",").map(Number);
  assert.ok(Math.abs(until - from - (3 * 24 * 60) / 2) < 20);
  await page.locator(`[data-stage] image.cells:not([href="${whole}"]) >> nth=1`).waitFor({ state: "attached" });

  const box = await page.locator("[data-stage] > svg > .ground").first().boundingBox();
  await page.mouse.move(box.x + 100, box.y + 3);
  await page.mouse.down();
  await page.mouse.move(box.x + 100 + box.width / 4, box.y + 3, { steps: 4 });
  await page.mouse.up();
  await page.waitForFunction((most) => Number(/zoom=(\d+)/.exec(location.hash)?.[1]) < most, from - (until - from) / 4 + 20);
  assert.equal((await atRest(page)).open, undefined, "a drag is no click");

  await page.mouse.click(box.x + 100, box.y + 3);
  await atRest(page, { open: "1" });
  const opened = (page) => page.locator("[data-stage] [data-name='1'] path").last().evaluate((stack) => stack.getAttribute("d").match(/H[\d.]+/g).join());
  assert.equal(await opened(await site.open(new URL(page.url()).hash)), await opened(page));
  await fleet.press("-");
  await page.waitForURL((url) => !url.hash.includes("zoom="));
  assert.equal((await atRest(page)).step, "2000", "the fleet's keys do not move the run");
});

test("the inspector says why a VM did not fit", async () => {
  const page = await site.open(`${TINY}&pick=4.0&move=2`);
  await captioned(page, "At time 4, node 0 of server 1 has 0 cores free");
});

test("a dropped event log runs as it does on the command line", async () => {
  const log = "vmid,cpu,memory,time,type\na,64,128,0,0\nb,32,8,1,0\na,64,128,5,1\nc,8,16,6,0\n";
  const native = JSON.parse(packscope(["solve", "-", "--solver", "gga", "--seed", "1", "--json"], log));
  const page = await site.open("#problem=temporal&solver=gga&vms=1:1:0:1");
  await drop(page, "log.csv", log);
  await page.getByText("At time 1: 2 VMs with 96 cores and 136 GB").waitFor({ state: "attached" });
  await atRest(page, { check: native.digest });
});

test("the stage fits a phone, and Play draws First Fit from no server to the last", async () => {
  const page = await site.open(TINY.replace("step=4", "open=1&autoplay=1"), { viewport: { width: 360, height: 740 } });
  await atRest(page, { step: "4" });
  await page.locator("[data-stage] [data-name='2']").first().waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

const BLOCKED = "#problem=temporal&node-cores=8&node-memory=16&servers=1&time-unit=h&vms=4:4:0:6,4:4:1:9,4:12:2:5,1:1:3:4&step=4";

test("a fixed fleet says who waits and why, and its clock moves the gauges", async () => {
  const page = await site.open(`${BLOCKED}&solver=ff`);
  await page.getByText("7 h of waiting").first().waitFor();
  const stage = page.locator("[data-stage]");
  await stage.getByText(/VM 3 .*waits\. The fleet has 8 cores and 24 GB free, but no server has room/).waitFor();
  await stage.getByText("✕ 0 free").waitFor();
  await page.getByRole("button", { name: "Run the clock" }).click();
  await stage.getByText("At 00:00, no VM waits.").waitFor();
  await stage.getByText("Each node at 01:00").waitFor();
  await page.getByRole("button", { name: "Stop the clock" }).click();
  await page.getByRole("button", { name: "Run the clock" }).waitFor();
});

test("a user's policy runs as on the command line, and is held against Consolidate", async () => {
  const link = `${BLOCKED}&solver=rule&code=example:vm-consolidate`;
  const page = await site.open(link);
  await atRest(page, { check: JSON.parse(packscope(["replay", link, "--json"])).digest });
  await page.getByText("[[(2, 6), (2, 6)]]").waitFor();
  await page.getByRole("button", { name: "How good is mine?" }).click();
  await page.getByText("your policy beats Consolidate in 0 rows, ties in 3 and loses in 0").waitFor();
});
