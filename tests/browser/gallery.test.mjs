import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { atRest, drop, press, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

const started = (page) => page.locator(".page .gallery").waitFor();
const caption = (page) => page.locator(".showreel .shown p").innerText();

test("the gallery is drawn and moves before any program has arrived, and a card pressed then opens its run", async () => {
  const page = await site.open("icon.svg", { wait: false });
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.goto(site.url, { waitUntil: "domcontentloaded" });
  const first = await caption(page);
  await page.locator(".showreel .shown p", { hasNotText: first }).waitFor();
  await page.waitForFunction(() => document.querySelector(".card img.light").naturalWidth > 0);
  await page.getByRole("link", { name: "Why does this VM need a new server?" }).click();
  await page.getByText("Loading Packscope").waitFor();
  release();
  await page.locator("[data-stage] svg").waitFor();
  await page.goBack();
  await started(page);
  assert.equal(page.url(), site.url);
});

test("every card opens a run, and the manual is there", async () => {
  const page = await site.open("", { wait: false, reducedMotion: "reduce" });
  await started(page);
  const count = await page.locator(".card").count();
  assert.ok(count >= 12);
  for (let nth = 0; nth < count; nth++) {
    await page.locator(".card").nth(nth).click();
    await page.locator("[data-stage] svg, .hand-stage, .study-head").first().waitFor();
    assert.equal(await page.getByRole("alert").filter({ visible: true }).count(), 0);
    await page.goBack();
    await started(page);
  }
  await page.getByRole("link", { name: "The manual" }).click();
  await page.getByRole("heading", { name: "Using the page" }).waitFor();
});

test("with reduced motion the gallery holds still, and it fits a phone in the dark with no serious violation", async () => {
  const page = await site.open("", { wait: false, reducedMotion: "reduce", colorScheme: "dark", viewport: { width: 360, height: 740 } });
  await started(page);
  const first = await caption(page);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  assert.deepEqual(violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => id + nodes[0].html), []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await page.waitForTimeout(1800);
  assert.equal(await caption(page), first);
});

test("a file that is chosen or dropped in the gallery opens, and its run waits behind the gallery", async () => {
  const page = await site.open("", { wait: false });
  await started(page);
  await page.getByLabel("Open a file").setInputFiles({ name: "three.txt", mimeType: "text/plain", buffer: Buffer.from("3\n10\n5\n4\n6\n") });
  await atRest(page, { items: "5,4,6" });
  await press(page, "Gallery");
  await started(page);
  await press(page, "Explore");
  await atRest(page, { items: "5,4,6" });
  await press(page, "Gallery");
  await drop(page, "two.txt", "2\n10\n7\n8\n");
  await atRest(page, { items: "7,8" });
  await page.locator("[data-stage] svg").waitFor();
});
