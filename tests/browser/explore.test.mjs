import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { FIRST_EXAMPLE, atRest, captioned, data, drop, packscope, press, startSite, unfold } from "./harness.mjs";

const site = await startSite();
after(site.close);

const figures = (page) => page.locator(".figures").first().innerText();
const hash = (page) => page.evaluate(() => location.hash);

/** Steps, plays and pauses, and then opens the address in another profile and on the command line. */
async function playPauseAndReopen(page) {
  for (const step of ["1", "2"]) {
    await press(page, "Step forward");
    await atRest(page, { step });
  }
  await press(page, "Play");
  await page.waitForFunction(() => Number(/generation (\d+)/.exec(document.body.innerText)[1]) >= 5);
  await press(page, "Pause");
  await page.waitForSelector(".page[data-resting]");
  const { step, check } = await atRest(page, { step: /generation (\d+)/.exec(await figures(page))[1] });
  assert.ok(step >= 5 && step < 500);

  const again = await site.open(await hash(page));
  await again.getByText("reproduced exactly").waitFor();
  assert.equal(await figures(again), await figures(page));
  assert.equal(JSON.parse(packscope(["replay", page.url(), "--json"])).digest, check);
}

test("a generated instance pauses, and its link reopens at the same generation", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await unfold(page, "instance");
  await press(page, "Generate");
  await page.getByLabel("Items", { exact: true }).fill("201");
  await atRest(page, { generator: "triplets", n: "201" });
  await page.keyboard.press("Escape");
  await playPauseAndReopen(page);
});

const hard28 = data("classic/hard28/Hard28_BPP13.txt");
test("so does a dropped Hard28 file, which is then inspected", { skip: !hard28 && "the benchmark data is absent" }, async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await drop(page, "Hard28_BPP13.txt", fs.readFileSync(hard28));
  await atRest(page, { count: "180", solver: "gga-cgt" });
  await playPauseAndReopen(page);
  await press(page, "Show how");
  await press(page, "Last move");
  await captioned(page, "Balance");
  const { check } = await atRest(page);
  assert.match(page.url(), /pick=\d+\.\d+/);
  assert.equal(JSON.parse(packscope(["replay", page.url(), "--json"])).digest, check);
});

test("the first visit is solved by one press, and rewinds", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  const start = await atRest(page);
  await press(page, "Run to end");
  await page.getByText("✓ Optimal").waitFor();
  const end = await atRest(page);
  await press(page, "Step back");
  await atRest(page, { step: String(end.step - 1) });
  await page.locator(".plot-area").first().click({ position: { x: 5, y: 40 } });
  assert.equal((await atRest(page, { step: "0" })).check, start.check);
});

test("a typed link gets its defaults, and an edited one says that it differs", async () => {
  const page = await site.open("#capacity=10&items=5,4,4,3,2,2&solver=ffd&step=99");
  assert.equal((await atRest(page, { v: "1", seed: "1" })).step, "6");
  assert.match(await figures(page), /3 bins · bound 2/);
  await page.goto(page.url().replace("solver=ffd", "solver=nf").replace("items=5,4,4", "items=4,5,4"));
  await page.getByText("differs from the link's check").waitFor();
});

test("a packing under way does not seem to beat the bound", async () => {
  const page = await site.open("#capacity=10&items=5,4,4,3,2,2&solver=ffd&step=1");
  await atRest(page, { step: "1" });
  assert.equal(await figures(page), "1 bin so far · final bound 2 · item 1");
});

test("bad input is named beside its field, and what was typed stays", async () => {
  const page = await site.open("#capacity=10&items=5,4&solver=ffd");
  await unfold(page, "instance");
  const cases = [
    ["Sizes", "5, 11", /11.*capacity/, "5,4"],
    ["Sizes", "5, -4", /-4/, "5,4"],
    ["Capacity", "", /capacity/i, "10"],
  ];
  for (const [label, typed, cause, valid] of cases) {
    const field = page.getByLabel(label, { exact: true });
    await field.fill(typed);
    assert.match(await page.locator(".field", { has: field }).locator(".complaint").innerText(), cause);
    assert.equal(await field.inputValue(), typed);
    await field.fill(valid);
    await page.locator(".notice").waitFor({ state: "detached" });
  }
});

test("a damaged link names its key, stays in the address bar, and offers a way on", async () => {
  const link = "#v=1&capacity=10&count=6&items=5,4,4";
  const page = await site.open(link, { wait: false });
  assert.match(await page.locator(".notice").innerText(), /items: .*cut short/);
  assert.equal(await hash(page), link);
  await press(page, "Open the first example");
  await atRest(page, { generator: "triplets" });
});

test("Back and Forward return to each run at its step", async () => {
  const page = await site.open("#capacity=10&items=5,4,4,3,2,2&solver=ffd&step=3");
  await unfold(page, "solver");
  await page.getByLabel("Method").selectOption("nf");
  await atRest(page, { solver: "nf", step: "0" });
  await page.goBack();
  await page.getByText("reproduced exactly").waitFor();
  await atRest(page, { solver: "ffd", step: "3" });
  await page.goForward();
  await atRest(page, { solver: "nf", step: "0" });
});

test("names and labels stay text", async () => {
  const markup = encodeURIComponent("<img src=x onerror=alert(1)>");
  const page = await site.open(`#capacity=10&items=5,4&labels=${markup},b&name=${markup}&solver=ffd&step=2`);
  await unfold(page, "instance");
  assert.match(await page.locator(".summary").innerText(), /<img src=x/);
  assert.equal(await page.locator("main img").count(), 0);
});

test("typed sizes get a capacity of their own, until one is typed too", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await unfold(page, "instance");
  await press(page, "Type");
  await page.getByLabel("Sizes", { exact: true }).fill("5, 4, 4, 3");
  await page.getByText("A capacity of 10 is proposed").waitFor();
  await atRest(page, { capacity: "10", count: "4" });
  await page.getByLabel("Capacity", { exact: true }).fill("12");
  await page.getByLabel("Sizes", { exact: true }).fill("1, 2");
  await atRest(page, { capacity: "12", count: "2" });
});

test("a reload during play comes back to that step, and claims no replay", async () => {
  const page = await site.open("#solver=ff&generator=uniform&n=200");
  await press(page, "Play");
  await page.waitForFunction(() => Number(/step=(\d+)/.exec(location.hash)[1]) >= 3);
  await page.reload();
  assert.ok((await atRest(page)).step >= 3);
  assert.equal(await page.getByText("reproduced exactly").count(), 0);
});

test("among a thousand items a bin says its room, and can be followed", async () => {
  const page = await site.open("#solver=gga-cgt&generator=uniform&n=1000&smallest=30&step=2");
  const first = await page.locator("[data-stage] path.item").first().boundingBox();
  await page.mouse.move(first.x + 3, first.y + first.height / 2);
  await page.locator("[data-stage][title^='Bin 1: ']").waitFor();
  await page.mouse.click(first.x + 3, first.y + first.height / 2);
  await page.waitForFunction(() => location.hash.includes("pick="));
});

test("where bins stand for their neighbours, the marked one is the very bin that took the item", async () => {
  for (const step of [19000, 19007]) {
    const page = await site.open(`#solver=ffd&generator=uniform&n=20000&step=${step}`);
    const marked = await page.locator("[data-stage] path.active").boundingBox();
    await page.mouse.move(marked.x + marked.width / 2, marked.y + marked.height / 2);
    const [, bin] = /^Bin (\d+):/.exec(await page.locator("[data-stage][title]").getAttribute("title"));
    assert.match(await page.locator(".caption .words").innerText(), new RegExp(`bin ${bin}\\b`, "i"));
  }
});

test("the scrub bar's thumb stands at the share of the items that are placed", async () => {
  const page = await site.open("#solver=ff&capacity=10&items=3x10&step=6");
  const [axis, thumb] = await Promise.all([".axis", ".thumb"].map((part) => page.locator(`.plot-area ${part}`).first().boundingBox()));
  assert.ok(Math.abs((thumb.x + thumb.width / 2 - axis.x) / axis.width - 0.6) < 0.02);
});

test("when the best changes, the bins that stay do not move, and the caption names the operator", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&n=48&instance-seed=120&step=35", { reducedMotion: "reduce" });
  const places = (kind) => page.locator(`[data-stage] [data-item]:has(${kind})`).evaluateAll((items) =>
    items.map((item) => `${item.querySelector("text").textContent} ${item.getBBox().x} ${item.getBBox().y}`));
  const before = await places(".item");
  await press(page, "Step forward");
  await captioned(page, /^Generation 36: a (mutation|crossover) .* 16 bins instead of 17/);
  const [kept, fresh] = [await places(".item:not(.active)"), await places(".active")];
  assert.ok(kept.length > 0 && fresh.length > 0 && kept.every((place) => before.includes(place)));
});

test("the population is one stop for the Tab key, within which arrows and Enter work", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&n=48&step=3");
  await page.locator(".population").focus();
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "Legend");
  for (const key of ["Shift+Tab", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await page.getByText(/^Number 2: /).waitFor();
  await page.keyboard.press("Enter");
  await page.locator(".board").waitFor();
});
