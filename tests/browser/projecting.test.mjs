// What a lecturer needs of the page: a stage that holds still, choices that a link keeps, and slides.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { atRest, press, startSite, unfold } from "./harness.mjs";

const site = await startSite();
after(site.close);

const GA = "#solver=gga-cgt&generator=triplets&n=48&instance-seed=120";
const stages = (page) => page.locator("[data-stage]").evaluateAll((all) => all.map((stage) => JSON.stringify(stage.getBoundingClientRect())));

for (const link of [
  GA,
  `${GA}&lane2=solver:ffd&lane3=crossover:ux&present=1`,
  "#solver=ff&capacity=100&items=15x2,34x2,51x2",
  "#solver=geom-bp&capacity=18&items=9x3,7x3,6x5,4x3",
  "#solver=island&generator=triplets&n=36&instance-seed=4&population=20&migration=ring&interval=2",
  "#problem=fragment&solver=b3-g-plus&capacity=12&items=12,11,10,9x3,8x2,7x3,6,3",
  "#problem=temporal&solver=ff&generator=day&instance-seed=102",
]) {
  test(`stepping neither moves nor resizes the stage: ${link}`, async () => {
    const page = await site.open(link, { reducedMotion: "reduce" });
    for (const viewport of [{ width: 1366, height: 660 }, { width: 390, height: 740 }]) {
      await page.setViewportSize(viewport);
      await page.keyboard.press("Home");
      await atRest(page, { step: "0" });
      const first = await stages(page);
      for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "End"]) {
        await page.keyboard.press(key);
        const { step } = await atRest(page);
        assert.deepEqual(await stages(page), first, `step ${step} at ${viewport.width}`);
      }
    }
    await page.context().close();
  });
}

test("the series, the scale, the height and the side panel are in the link, also with lanes", async () => {
  const page = await site.open(`${GA}&step=10`);
  await unfold(page, "series");
  await page.getByLabel("mean", { exact: true }).uncheck();
  await page.getByLabel("Stretch the scale").uncheck();
  await press(page, "Larger");
  await press(page, "Code");
  await atRest(page, { series: "best,worst", even: "1", tall: "1", panel: "code" });
  const other = await site.open(new URL(page.url()).hash);
  assert.match(await other.locator(".curves .legend").innerText(), /^best.*\nworst/);
  await other.getByRole("button", { name: "Smaller" }).waitFor();
  await other.locator(".side .code").waitFor();
  const lanes = await site.open(`${GA}&step=10&lane2=seed:2&series=mean`);
  assert.match(await lanes.locator(".curves .legend").innerText(), /^A mean.*\nB mean/);
});

test("a lane shows how, with its own solver, and closing returns to the lanes", async () => {
  const page = await site.open("#solver=ff&capacity=100&items=15,34,51&lane2=solver:ffd&step=1&present=1");
  assert.equal(await page.locator(".theatre > .stage-foot .legend, .lane .legend").count(), 1);
  for (const [lane, size] of [["B", 51], ["A", 15]]) {
    await page.getByRole("region", { name: `Lane ${lane}` }).getByRole("button", { name: "Show how" }).click();
    await page.locator(".inspector .words", { hasText: `size ${size}` }).waitFor();
    await page.reload();
    await page.locator(".inspector .words", { hasText: `size ${size}` }).waitFor();
    await press(page, "Close");
  }
});

test("a knob is in sight, and an open set-up does not cover the stage", async () => {
  const page = await site.open(GA, { viewport: { width: 1366, height: 660 } });
  await page.getByRole("slider", { name: "Crossover rate" }).fill("0.5");
  await atRest(page, { "crossover-rate": "0.5" });
  for (const name of ["instance", "solver", "settings"]) {
    await unfold(page, name);
    const [stage, panel] = await Promise.all(["[data-stage]", `.fold.${name} > .fold-body`].map((part) => page.locator(part).boundingBox()));
    assert.ok(stage.x + stage.width <= panel.x, name);
  }
});

test("a term in a caption opens its entry of the glossary", async () => {
  const page = await site.open(`${GA}&step=36`);
  await page.locator(".caption").getByRole("button", { name: "crossover" }).click();
  assert.match(await page.getByRole("note").innerText(), /^Crossover\. An operator/);
});

test("a run and a story export as animations with a picture for each step or move", async () => {
  const page = await site.open("#solver=ffd&capacity=10&items=5,4,3&step=3");
  const frames = async (what) => {
    await press(page, "Export");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, `${what} as GIF`)]);
    await page.keyboard.press("Escape");
    return page.evaluate(async (bytes) => {
      const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      return decoder.tracks.selectedTrack.frameCount;
    }, [...fs.readFileSync(await download.path())]);
  };
  assert.equal(await frames("The run so far"), 4);
  await press(page, "Show how");
  const moves = Number(/of (\d+)/.exec(await page.locator(".move-track .quiet").innerText())[1]);
  assert.equal(await frames("The whole story"), moves);
});
