// Nothing that a user made is lost, and nothing is shown as something else.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { atRest, drop, editorText, packscope, press, startSite, typeKeys, unfold, writeCode } from "./harness.mjs";

const site = await startSite();
after(site.close);

const SIX = "capacity=10&items=5,4,4,3,2,2";
const RULE = "#solver=rule&capacity=10&items=6,7,3,4";
const MINE = "def choose(size, rooms, capacity):\n    return None  # mine\n";
const marked = (page, percent) => page.locator(".mark", { hasText: `Mark: ${percent}%` }).waitFor();
const go = (page, fragment) => page.goto(site.url + fragment);

test("a lesson keeps its answer through Back, Next, Finish and a reload", async () => {
  const page = await site.open("#lesson=fit&page=6");
  await typeKeys(page, "ArrowRight n");
  const { hand } = await atRest(page, { hand: "0,1,0,0,0,0,0,0" });
  await press(page, "Back");
  await atRest(page, { page: "5" });
  await press(page, "Next");
  await atRest(page, { page: "6", hand });
  await press(page, "Finish");
  await page.getByText("at page 6").waitFor();
  await page.reload();
  await page.getByRole("button", { name: /^1\. / }).click();
  await atRest(page, { page: "6", hand });
  await marked(page, 12);
});

test("a lesson keeps the code that was run, and shows no draft from Explore", async () => {
  const page = await site.open(RULE);
  await writeCode(page, "# from Explore");
  await go(page, "#lesson=code&page=2");
  await atRest(page, { page: "2" });
  assert.match(await editorText(page), /^def choose|^#.*\n+def choose/s);
  assert.doesNotMatch(await editorText(page), /from Explore/);
  await go(page, "#lesson=code&page=6");
  await marked(page, 0);
  await writeCode(page, MINE);
  await press(page, "Run my code");
  await atRest(page, { code: MINE });
  await press(page, "Back");
  await atRest(page, { page: "5" });
  await press(page, "Next");
  await atRest(page, { page: "6", code: MINE });
  assert.match(await editorText(page), /# mine/);
  await go(page, RULE);
  await page.locator(".cm-content", { hasText: "from Explore" }).waitFor();
});

test("Undo stays in its exercise, and an earlier answer can be brought back", async () => {
  const page = await site.open(`#exercise=optimal&${SIX}`);
  await typeKeys(page, "n n");
  await atRest(page, { hand: "1,2,0,0,0,0" });
  await go(page, `#exercise=trace&solver=ffd&${SIX}`);
  await page.getByText("as First Fit Decreasing does").waitFor();
  await typeKeys(page, "u n u u");
  assert.equal((await atRest(page, { exercise: "trace" })).hand, undefined);
  await go(page, `#exercise=optimal&${SIX}`);
  await press(page, "Bring back my other answer");
  await atRest(page, { hand: "1,2,0,0,0,0" });
});

test("Compare gets its lanes back, and a lane takes a number key by key", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&lane2=seed:2&lane3=seed:3");
  await unfold(page, "lanes-fold");
  const field = page.getByLabel("Crossover rate");
  await field.fill("");
  await field.pressSequentially("0.1", { delay: 400 });
  assert.equal(await field.inputValue(), "0.1");
  const { lane2, lane3 } = await atRest(page);
  assert.match(lane2, /crossover-rate:0\.1,/);
  await page.getByRole("button", { name: "Explore it" }).last().click();
  await atRest(page, { seed: "3" });
  assert.equal((await atRest(page)).lane2, undefined);
  await page.reload();
  await press(page, "Compare");
  await atRest(page, { seed: "1", lane2, lane3 });
});

test("typing over a run is one entry of the history, and a mistake survives a reload", async () => {
  const page = await site.open(`#solver=ffd&${SIX}&step=3`);
  await unfold(page, "instance");
  const sizes = page.getByLabel("Sizes", { exact: true });
  await sizes.press("End");
  await sizes.pressSequentially(",1,1", { delay: 150 });
  await atRest(page, { count: "8" });
  await sizes.pressSequentially("1");
  await page.getByText("The last valid run is shown").waitFor();
  await press(page, "Share");
  await page.getByText("The link is of the last valid run").waitFor();
  await atRest(page, { count: "8" });
  await page.reload();
  await page.getByText("The last valid run is shown").waitFor();
  await unfold(page, "instance");
  assert.equal(await sizes.inputValue(), "5,4,4,3,2,2,1,11");
  await page.goBack();
  await atRest(page, { count: "6", step: "3" });
});

test("a link to another lesson shows that lesson's stage", async () => {
  const page = await site.open("#lesson=fit&page=6");
  await go(page, "#lesson=bounds");
  const [there, fresh] = [await atRest(page, { lesson: "bounds" }), await atRest(await site.open("#lesson=bounds"))];
  assert.deepEqual(there, fresh);
  assert.equal(await page.locator(".mark").count(), 0);
});

test("a mark is not shown beside an answer that it was not given for", async () => {
  const page = await site.open(`#exercise=fool&solver=ffd&${SIX}`);
  await marked(page, 100);
  await page.getByRole("textbox", { name: "Sizes" }).fill("5,44");
  await page.getByText("Not marked yet").waitFor();
  await press(page, "Try them");
  await page.locator(".notice", { hasText: "44 is above the capacity" }).waitFor();
  assert.equal(await page.locator(".mark").innerText(), "Not marked yet");

  await go(page, "#exercise=rule&generator=weibull&n=300&instance-seed=2&code=example:no-slivers");
  await marked(page, 100);
  await writeCode(page, MINE);
  await page.getByText("Not marked yet").waitFor();
});

test("Share says that the editor has newer code, and can share that", async () => {
  const page = await site.open(RULE);
  await writeCode(page, MINE);
  await press(page, "Share");
  await press(page, "Run them, and share that");
  await atRest(page, { code: MINE });
  assert.match(await page.getByRole("textbox", { name: "Link" }).inputValue(), /mine/);
});

test("an export waits for the file that was dropped, and the old verdict goes", async () => {
  const page = await site.open("#solver=ffd&capacity=10&items=5,5&step=2");
  const trace = packscope(["generate", "cloud", "--set", "n=30000"]);
  await drop(page, "trace.csv", trace);
  await page.getByText("✓ Optimal").waitFor({ state: "detached" });
  await press(page, "Export");
  const { text } = await download(page, "Instance as CSV");
  assert.equal(text.trim().split("\n").length, 1 + 30000);
});

test("the set-up takes a file's units, and its card follows", async () => {
  const page = await site.open("#solver=ffd&capacity=9&items=8,1");
  await drop(page, "cuts.csv", "Length (mm),Qty,Stock length\n900,2,6000\n");
  await atRest(page, { capacity: "6000" });
  await unfold(page, "instance");
  const capacity = page.locator(".fold.instance").getByLabel("Capacity", { exact: true });
  await capacity.fill("2.4 m");
  await atRest(page, { capacity: "2400" });
  await page.getByRole("region", { name: "What was read" }).getByText("capacity 2400").waitFor();
  await page.goBack();
  await atRest(page, { capacity: "6000" });
  assert.equal(await capacity.inputValue(), "6000");
  await capacity.fill("3 m");
  await atRest(page, { capacity: "3000" });
  await capacity.fill("0.5 m");
  await page.locator(".file-card.refused").waitFor();
  await press(page, "Export");
  await page.getByText("These are the files of the last valid run").waitFor();
});

test("a link that plays at once with the inspector open plays the story", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&n=501&generations=100000&step=2&pick=2.0&autoplay=1");
  await atRest(page, { step: "2", move: "2" });
});

test("another run opens although the worker is in a step that never ends", async () => {
  const page = await site.open("#solver=gga-cgt&generator=triplets&n=201");
  await press(page, "Play");
  await page.waitForFunction(() => /step=[1-9]/.test(location.hash));
  await page.workers()[0].evaluate(() => void setTimeout(() => { for (;;); }));
  await press(page, "Pause");
  await Promise.all([page.waitForEvent("worker", { timeout: 20_000 }), go(page, `#solver=ffd&${SIX}&step=6`)]);
  await atRest(page, { solver: "ffd", step: "6" });
});

test("the keys work after a slider or a menu was touched", async () => {
  const page = await site.open("#solver=ff&generator=uniform&n=200&present=1");
  let step = 0;
  for (const control of [page.getByLabel("Timeline"), page.getByLabel("Curve", { exact: true })]) {
    await control.focus();
    await typeKeys(page, "PageDown");
    await atRest(page, { step: String(++step) });
  }
  await typeKeys(page, "Space");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.getByLabel("Timeline").focus();
  await typeKeys(page, "Space Escape");
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();
  assert.equal((await atRest(page)).present, undefined);
});

test("a run that is optimal from the start says that there is nothing to play", async () => {
  const page = await site.open("#solver=gga-cgt&capacity=10&items=5x4");
  assert.equal(await page.locator(".play").getAttribute("aria-disabled"), "true");
  assert.match(await page.locator(".caption .words").innerText(), /the run ends before/);
});

test("the progress and the drafts that the last release stored open", async () => {
  const page = await site.open("#view=learn");
  // As that release wrote them. The draft was typed over the example First Fit.
  await page.evaluate(() => {
    localStorage.setItem("packscope.progress", "lesson-fit=done&lesson-bounds=3");
    localStorage.setItem("packscope.code", "#from-9b7cde1f7ea3f68b=%23+an+old+draft");
  });
  await page.reload();
  await page.getByText("✓ done").waitFor();
  await page.getByText("at page 3").waitFor();
  await go(page, RULE);
  await page.locator(".cm-content", { hasText: "# an old draft" }).waitFor();
});
