import assert from "node:assert/strict";
import { after, test } from "node:test";
import { PHONE, handIn, marked, says } from "./exercises.mjs";
import { atRest, press, startSite, typeKeys, writeCode } from "./harness.mjs";

const site = await startSite();
after(site.close);

const SERVERS = "#problem=temporal&node-cores=8&node-memory=16&large-above=8";
const THREE = "vms=3:4:0:9,3:4:1:9,8:12:2:6";
const vm = (page, number) => page.getByRole("button", { name: `VM ${number} (` }).first();

test("a VM that is dragged to a node is told which resource refuses it, and when", async () => {
  const page = await site.open(`${SERVERS}&view=hand&vms=2:8:4:9,2:8:5:9,2:4:0:7`);
  await vm(page, 1).dragTo(page.locator("[data-place='new']"));
  await vm(page, 2).dragTo(page.locator("[data-place='0']"));
  await page.locator("[data-place='0'] .over[d^='M']").waitFor({ state: "attached" });
  await vm(page, 3).dragTo(page.locator("[data-place='0']"));
  await says(page, "At time 5, node 0 of server 1 has 0 GB free, and VM 3 needs 4 GB there.");
  await press(page, "Server 1, node 1");
  await page.getByText("Optimal: it meets the lower bound").waitFor();
  await atRest(page, { hand: "1:0,1:0,1:1" });
  await press(page, "Compare with First Fit and the optimum");
  await page.locator(".lane").nth(1).waitFor();
});

test("trace, by keyboard alone: a wrong node gets the policy's reason", async () => {
  const page = await site.open(`${SERVERS}&exercise=trace&solver=wf&${THREE}`);
  await page.getByText("take the one with the most room").waitFor();
  await typeKeys(page, "n 1 0");
  await says(page, "that has the most room: 100%");
  await typeKeys(page, "u 1 1 1");
  await handIn(site, page);
});

test("optimal, by touch on a phone", async () => {
  const page = await site.open(`${SERVERS}&exercise=optimal&${THREE}`, PHONE);
  const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
  for (const name of ["New server", "Server 1, node 0", "New server"]) await tap(name);
  await says(page, "You use 2 servers, and it can be done with 1");
  await vm(page, 2).tap();
  await tap("Server 1, node 1");
  await vm(page, 3).tap();
  await tap("Server 1, node 0");
  await handIn(site, page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("bound: the student points at the time that forces it", async () => {
  const page = await site.open(`${SERVERS}&exercise=bound&vms=6:4:0:5,6:4:1:10,6:4:3:10`);
  const track = page.locator(".lives .lifeline").first();
  const pointAt = async (time) => track.click({ position: { x: ((await track.boundingBox()).width * time) / 10, y: 5 } });
  await pointAt(7);
  await page.getByRole("spinbutton", { name: "Servers" }).fill("2");
  await page.getByLabel("Because").selectOption("cores");
  await says(page, "does not prove 2. At time 5, the demand of 2 VMs is 12 cores");
  await pointAt(4);
  await handIn(site, page);
});

test("rule: the student's policy beats First Fit, and on a phone its mark stays in sight", async () => {
  const page = await site.open(`${SERVERS}&exercise=rule&${THREE}`, PHONE);
  await page.getByText("gets below 2 servers").waitFor();
  await marked(page, 0);
  await writeCode(page, "def place(vm, servers, options): return len(options) - 1 if options else None");
  await press(page, "Run my code");
  await marked(page, 100);
  const { y, height } = await page.locator(".mark").boundingBox();
  assert.ok(y >= 0 && y + height <= PHONE.viewport.height);
  await handIn(site, page);
});
