// "Why?", and certificates on the page.

import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

async function why(link) {
  const page = await site.open(`${link}&step=9999`);
  await press(page, "Why?");
  await page.waitForSelector(".argument :is(svg text, .bundle)");
  return page;
}
const saying = (page, hasText) => page.locator(".argument", { hasText }).waitFor();

test("the student tries a heavier bin, and weights of their own", async () => {
  const page = await why("#capacity=100&items=70x3,35x3");
  await saying(page, /weigh 9\..*4 × 2 = 8/);
  await page.locator('[data-kind="0"]').first().click();
  await press(page, "Put a 35 into your bin");
  await saying(page, "Your bin, 70 + 35, weighs 3, but it is overfull.");
  await page.getByLabel("Weight of 70").fill("1");
  await page.keyboard.press("Tab");
  await saying(page, "these weights prove only 3 bins");
  await press(page, "Back to the proof's");
  await saying(page, "need more than 4 bins");
});

test("a tree is walked by cases, and its certificate is checked here and by the command line", async (context) => {
  const sizes = [9, 9, 9, 7, 7, 7, 6, 6, 6, 6, 6, 4, 4, 4];
  const page = await why(`#capacity=18&items=${sizes}`);
  await saying(page, /Case 1 of.*among them were \[/);
  await press(page, "Next case");
  await saying(page, /Case 2 of.*Earlier cases have shown that such a packing cannot have the bin \[/);
  const { text } = await download(page, "Download the certificate");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, "proof.json"), text);
  assert.match(packscope(["verify", "-", path.join(folder, "proof.json")], `14\n18\n${sizes.join("\n")}\n`), /6 bins/);
  for (const [content, verdict] of [[text, "✓ Proven"], [text.replace(/,\n[^\n]*\n\]/, "]"), "a case is open"], ["[", "not a whole certificate"]]) {
    await page.getByLabel("Check a certificate").setInputFiles({ name: "proof.json", mimeType: "application/json", buffer: Buffer.from(content) });
    await saying(page, verdict);
  }
});

test("the bound on cuts is drawn step by step, and a case says why a swap rules out more bins", async () => {
  const page = await why("#problem=fragment&solver=gga&generator=p2&n=40&capacity=100&smallest=20&largest=90&instance-seed=6");
  await saying(page, "14 − 10 = 4 cuts");
  assert.equal(await page.locator(".reckoning > li:has(.bundle)").count(), 6);
  assert.equal(await page.locator(".reckoning > li:last-child .after-cut").count(), 4);
  const cases = await why("#solver=geom-bp&capacity=18&items=9x3,7x3,6x5,4x3");
  await press(cases, "Next case");
  await cases.getByText("That rules out [9 + 7] too. Such a bin could trade its 7 for a 9").waitFor();
});

test("fragments and VMs have a reason too, and no file", async () => {
  for (const [link, words] of [
    ["#problem=fragment&capacity=10&items=7,7,6,8,8,4", /at most 1 block, and that takes at least 3 − 1 = 2 cuts/],
    ["#problem=temporal&vms=30:8:0:9,30:8:1:9,30:8:2:9", /time 2 weigh 90/],
  ]) {
    const page = await why(link);
    await saying(page, words);
    assert.equal(await page.getByText("certificate").count(), 0);
  }
});

test("the bound exercise takes the student's weights", async () => {
  const page = await site.open("#exercise=bound&capacity=100&items=70x3,35x3&bound=5&reason=weights");
  await page.getByText("That reason does not prove 5").waitFor();
  await page.getByLabel("Weight of 70").fill("2");
  await page.keyboard.press("Tab");
  await page.getByText("✓ Mark: 100%").waitFor();
});

test("the page's cut plan is the command line's", async () => {
  const page = await site.open("#name=input&capacity=2400&items=1100x4,700x3&step=99");
  await press(page, "Export");
  const plan = packscope(["solve", "-", "--export", "svg"], `7\n2400\n${"1100\n".repeat(4)}${"700\n".repeat(3)}`);
  assert.equal((await download(page, "Cut plan as SVG")).text, plan);
});
