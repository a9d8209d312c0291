import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import jsQR from "jsqr";
import { serve } from "../../scripts/file-server.mjs";
import { FIRST_EXAMPLE, atRest, press, startSite, typeKeys } from "./harness.mjs";

const site = await startSite();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
after(() => fs.rmSync(folder, { recursive: true }));
after(site.close);

const SIX = "#capacity=10&items=5,4,4,3,2,2&solver=ffd";
const hash = (page) => page.evaluate(() => location.hash);

test("a lesson can be completed, and each answer waits for its solver", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await press(page, "Learn");
  await page.getByRole("button", { name: /^1\. / }).click();
  const count = Number(/of (\d+)/.exec(await page.getByText(/^Page 1 of/).innerText())[1]);
  const answers = [];
  for (let number = 1; number < count; number++) {
    await page.getByText(`Page ${number} of`).waitFor();
    await atRest(page);
    assert.equal(await page.locator(".answer p").count(), 0);
    await page.locator(".lesson > button.primary").click();
    const stated = await page.locator(".answer strong").first().innerText();
    assert.ok((await page.locator(".theatre").innerText()).includes(stated), stated);
    answers.push(stated);
    await press(page, "Next");
  }
  await page.getByText("Mark: 0%").waitFor();
  await press(page, "Finish");
  assert.ok(answers.length >= 4);
  await page.getByRole("button", { name: "Glossary" }).waitFor();
});

test("a typed lesson link sets the stage, and a term opens its definition", async () => {
  const page = await site.open("#lesson=bounds&page=2");
  await atRest(page, { view: "learn", capacity: "100" });
  await page.locator(".term").first().click();
  assert.equal(await page.getByRole("note").count(), 1);
});

test("a teacher's lesson travels in its link, and its HTML stays text", async () => {
  const page = await site.open("#view=learn");
  const choose = (text) =>
    page.getByLabel("Open your own lesson").setInputFiles({ name: "own.md", mimeType: "text/plain", buffer: Buffer.from(text) });
  await choose("# Mine\n\n[x](#v=7)");
  await page.getByText("own.md: line 3: v:").waitFor();
  await choose(`# Mine\n\nSee <img src=x onerror=alert(1)> here.\n\n[Stage](${SIX})`);
  await atRest(page, { items: "5,4,4,3,2,2" });
  const student = await site.open(await hash(page));
  await student.getByText("See <img src=x onerror=alert(1)> here.").waitFor();
  assert.equal(await student.locator(".lesson img").count(), 0);
});

test("items are packed by keyboard alone, with undo, handed in and compared", async () => {
  const page = await site.open(`${SIX}&view=hand`);
  await typeKeys(page, "n 1 1");
  await page.getByText("Bin 1 has 1 free: too little for 4.").waitFor();
  await typeKeys(page, "u n 2 1 1 2");
  await atRest(page, { hand: "1,2,2,1,1,2" });
  const teacher = await site.open(await hash(page));
  await teacher.getByText("All packed. Optimal").waitFor();

  const compare = page.getByRole("button", { name: "Compare with FFD and the optimum" });
  while (!(await compare.evaluate((button) => button === document.activeElement))) await typeKeys(page, "Tab");
  await typeKeys(page, "Enter");
  await page.locator(".lane", { hasText: "First Fit Decreasing" }).getByText("3 bins", { exact: true }).waitFor();
  await page.locator(".lane", { hasText: "✓ Optimal" }).getByText("2 bins", { exact: true }).waitFor();
  await atRest(page, { hand: "1,2,2,1,1,2" });
});

test("items move by dragging and by touch", async () => {
  const page = await site.open(`${SIX}&view=hand`, { hasTouch: true });
  await page.getByRole("button", { name: "Item 4, size 3" }).dragTo(page.locator(".place.new .vessel"));
  await atRest(page, { hand: "0,0,0,1,0,0" });
  await page.getByRole("button", { name: "Item 6, size 2" }).tap();
  await page.getByRole("button", { name: "Bin 1" }).tap();
  await atRest(page, { hand: "0,0,0,1,0,1" });

  const middle = async (locator) => locator.boundingBox().then(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }));
  const [from, to] = [await middle(page.getByRole("button", { name: "Item 1, size 5" })), await middle(page.locator(".place.new .vessel"))];
  const finger = await page.context().newCDPSession(page);
  for (const [type, ...touchPoints] of [["touchStart", from], ["touchMove", { ...from, y: from.y + 30 }], ["touchMove", to], ["touchEnd"]]) {
    await finger.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await atRest(page, { hand: "2,0,0,1,0,1" });
});

test("By hand opens with a few items, not with a large example", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await press(page, "By hand");
  await atRest(page, { count: "8" });
});

test("practice refuses a wrong move with the reason", async () => {
  const page = await site.open(`${SIX}&practice=ffd`);
  await typeKeys(page, "n n");
  await page.getByText("A new bin opens only when it must, and bin 1 has room for 4.").waitFor();
  await typeKeys(page, "1");
  await page.getByText("Right. First Fit takes bin 1").waitFor();
});

test("the QR code holds the link, and the snippet runs inside another origin's page", async () => {
  const page = await site.open(`${SIX}&step=3`);
  await press(page, "Share");
  for (const choice of ["Start at the first step", "Play at once", "Hide the set-up"]) await page.getByLabel(choice).check();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  assert.match(link, /step=0.*autoplay=1&hide=setup/);
  const picture = await page.getByRole("img", { name: "QR code" }).screenshot();
  const { pixels, width, height } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return { pixels: [...context.getImageData(0, 0, image.width, image.height).data], width: image.width, height: image.height };
  }, picture.toString("base64"));
  assert.equal(jsQR(Uint8ClampedArray.from(pixels), width, height)?.data, link);

  fs.writeFileSync(path.join(folder, "index.html"), await page.getByRole("textbox", { name: "Embed" }).inputValue());
  const course = await serve(folder);
  after(course.close);
  await page.goto(course.url);
  const frame = page.frameLocator("iframe");
  await frame.getByText("Not proven optimal").waitFor();
  assert.equal(await frame.locator(".setup").isVisible(), false);
  await press(frame, "Step back");
  await frame.getByText("item 5", { exact: false }).first().waitFor();
});

test("presenter mode is larger, and works from the keyboard", async () => {
  const page = await site.open(SIX);
  const height = async () => (await page.locator(".figures strong").boundingBox()).height;
  const before = await height();
  await typeKeys(page, "p PageDown ArrowRight");
  await atRest(page, { present: "1", step: "2" });
  assert.ok((await height()) > 1.2 * before);
  await typeKeys(page, "Escape");
  await page.locator(".setup").waitFor();
  await press(page, "Present");
  await typeKeys(page, "Space");
  await atRest(page, { present: "1", step: "6" });
});
