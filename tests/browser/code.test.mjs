// A student's own rule and crossover.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, editorText, packscope, press, startSite, writeCode } from "./harness.mjs";

const site = await startSite();
after(site.close);

const FOUR = "#solver=rule&capacity=10&items=6,7,3,4";
const HEAD = "def choose(size, rooms, capacity):\n";
const digest = (link) => JSON.parse(packscope(["replay", link, "--json"])).digest;

test("the editor and the interpreter are downloaded only for code", async () => {
  const page = await site.open("#solver=ff&capacity=10&items=6,7,3,4&step=4", { wait: false });
  const asked = [];
  page.context().on("request", (request) => request.url().includes("/code/") && asked.push(request.url().split("/").pop()));
  await page.reload();
  await atRest(page);
  assert.deepEqual(asked, []);
  await page.goto(site.url + FOUR);
  await page.waitForSelector(".cm-content");
  await atRest(page, { solver: "rule" });
  assert.ok(asked.includes("editor.js"), String(asked));
});

test("typed code runs, shows each call, and gives the command line's digest after seeking back", async () => {
  const page = await site.open(FOUR);
  await writeCode(page, `${HEAD}    print("<b>", len(rooms))\n    fits = [i for i in range(len(rooms)) if rooms[i] >= size]\n    return fits[-1] if fits else None\n`);
  await press(page, "Run my code");
  await atRest(page, { step: "4" });
  assert.match(await page.locator(".figures").innerText(), /^2 bins/);
  assert.match(await page.locator(".call").innerText(), /\[4, 0\][^]*<b> 2/);
  await page.locator(".goal").click();
  await page.keyboard.press("ArrowLeft");
  const { check } = await atRest(page, { step: "3" });
  assert.equal(check, digest(page.url()));
});

test("a fault names its line and item, and the text survives it and a reload", async () => {
  const page = await site.open(FOUR);
  await writeCode(page, `${HEAD}    return 0 if rooms else None\n`);
  await press(page, "Run my code");
  await page.locator(".coding .complaint", { hasText: /line 2: At item 2.*no room/ }).waitFor();
  assert.match(await page.locator(".figures").innerText(), /^1 bin/);
  await writeCode(page, `${HEAD}    while True:\n        pass\n`);
  await press(page, "Run my code");
  await page.locator(".coding .complaint", { hasText: /line 2.*for/ }).waitFor();
  await page.reload();
  await page.waitForSelector(".cm-content");
  assert.match(await editorText(page), /while True/);
});

test("the text survives a crashed worker", async () => {
  const page = await site.open(FOUR);
  await writeCode(page, `${HEAD}    return None  # mine\n`);
  const faults = site.faults.length;
  await Promise.all([page.waitForEvent("worker"), page.workers()[0].evaluate(() => void setTimeout(() => { throw new Error("crash"); }))]);
  await press(page, "Run my code");
  await atRest(page, { step: "4" });
  assert.match(await page.locator(".figures").innerText(), /^4 bins/);
  assert.match(await editorText(page), /# mine/);
  site.faults.length = faults;
});

test("huge and endless code is refused, and the page goes on", async () => {
  const page = await site.open(FOUR);
  for (const [body, why] of [
    ["for i in range(1000000000): pass", /limit/],
    ["return choose(size, rooms, capacity)", /Calls are past/],
    ["return [0] * 1000000000", /limit/],
    ["return 'ab' * 1000000000", /limit/],
    [`return ${"(".repeat(3000)}0${")".repeat(3000)}`, /nest/],
  ]) {
    await page.getByLabel("Example").selectOption("example:best-fit");
    await page.locator(".coding .complaint").waitFor({ state: "hidden" });
    await writeCode(page, `${HEAD}    ${body}\n`);
    await press(page, "Run my code");
    await page.locator(".coding .complaint", { hasText: why }).waitFor();
  }
  await page.getByLabel("Example").selectOption("example:first-fit");
  await page.locator(".figures", { hasText: "3 bins" }).waitFor();
});

test("How good is mine? sets it beside Best Fit, and opens a list on which it loses", async () => {
  const page = await site.open(`${FOUR}&code=example:best-fit`);
  await press(page, "How good is mine?");
  await page.getByText(/beats Best Fit in 0 rows, ties in 4/).waitFor();
  await press(page, "Show it on the stage");
  await page.locator(".lane .badge.good").waitFor();
  await atRest(page);
  const [own, best] = (await page.locator(".lane .figures strong").allInnerTexts()).map((text) => parseInt(text));
  assert.equal(own, best + 1);
});

test("the lesson's exercise is passed by a rule that beats Best Fit", async () => {
  const page = await site.open("#lesson=code&page=6", { wait: false });
  await page.getByText("Mark: 0%").waitFor();
  await page.getByLabel("Example").selectOption("example:no-slivers");
  await page.getByText("✓ Mark: 100%").waitFor();
});

test("the inspector tells a birth by a crossover in code", async () => {
  const page = await site.open("#solver=gga-cgt&crossover=code&code=example:uniform&generator=triplets&n=48&step=1&pick=1.0&tab=what-if");
  await page.locator(".inspector").getByText("Your own code").first().waitFor();
  assert.match(await page.locator(".inspector").innerText(), /Gene-level/i);
});
