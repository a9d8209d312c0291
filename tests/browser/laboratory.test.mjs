import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, captioned, labels, packscope, press, startSite, unfold, writeCode } from "./harness.mjs";

const site = await startSite();
after(site.close);

const GA = "#solver=gga-cgt&generator=triplets&n=48&instance-seed=120";
const SMALL = `${GA}&population=12&elite=2&generations=12`;

test("every genetic algorithm shows its genes, its selection and its ledger, and a gene opens its birth", async () => {
  for (const run of [
    SMALL,
    "#solver=island&generator=triplets&n=36&instance-seed=4&population=10",
    "#problem=fragment&solver=gga&generator=p2&n=40&capacity=100&smallest=20&largest=90&instance-seed=6&population=12&elite=2",
    "#problem=temporal&solver=gga&generator=day&instance-seed=102&population=3&seed=8",
  ]) {
    const page = await site.open(`${run}&step=6`);
    for (const [tab, words] of [["Ledger", "Crossover has made"], ["Selection", "children replaced"], ["Genes", "share of the population"], ["Population", "converged"]]) {
      await press(page, tab);
      await captioned(page, words);
    }
    await page.locator("[data-gene]").first().click();
    await page.locator(".trail", { hasText: "made here" }).waitFor();
    await page.context().close();
  }
});

test("a setting changed midway is offered as a fork, which the command line replays", async () => {
  const page = await site.open(`${GA}&step=20`);
  await page.getByRole("slider", { name: "Mutation rate" }).fill("0");
  await page.getByRole("button", { name: /after generation 20 instead/ }).click();
  await page.getByRole("heading", { name: "Mutation rate 0 after generation 20" }).waitFor();
  await page.getByRole("region", { name: "Lane A" }).getByText("generation 36").first().waitFor();
  await press(page, "Pause");
  await atRest(page);
  await page.getByRole("region", { name: "Lane B" }).getByRole("button", { name: "Explore it" }).click();
  const { check } = await atRest(page, { "mutation-rate@20": "0" });
  assert.equal(JSON.parse(packscope(["replay", page.url(), "--json"])).digest, check);
  await unfold(page, "settings");
  await press(page, "Remove this fork");
  assert.equal((await atRest(page, { step: "0" }))["mutation-rate@20"], undefined);
});

test("Fork adds a lane from the present step, and two changes are warned of", async () => {
  const page = await site.open(`${SMALL}&step=4`);
  await unfold(page, "fork");
  const form = page.locator(".fold.fork");
  await form.getByLabel("Crossover rate").fill("0.9");
  await form.getByLabel("Mutation rate").fill("0.1");
  await press(page, "Fork after generation 4");
  await page.getByText("differs from A in crossover rate and mutation rate").waitFor();
  assert.match((await atRest(page, { step: "12" })).lane2, /crossover-rate@4:0.9,mutation-rate@4:0.1/);
  await press(page, "Test this over 30 seeds");
  await page.getByText("60 of 60 runs").waitFor();
});

test("a parent is edited on the bench and repaired, and the link reopens the story", async () => {
  const page = await site.open("#solver=gga-cgt&capacity=10&items=5,4,4,3,2,2&show=bench&parent-a=1,1,2,2,2,3");
  await page.locator('[data-name="A1"] [data-item="1"]').click();
  await page.locator('[data-name="A2"]').first().click();
  await page.getByText("Bin A2 has only 1 free").filter({ visible: true }).first().waitFor();
  await press(page, "Take it out");
  await atRest(page, { "parent-a": "1,0,2,2,2,3" });
  await page.getByRole("combobox", { name: "Operator" }).selectOption("repair-ffd");
  await atRest(page, { apply: "repair-ffd" });
  await press(page, "Apply it once");
  await atRest(page, { pick: "0.bench" });
  await page.reload();
  await page.getByRole("heading", { name: "On the bench: Repair by First Fit Decreasing" }).waitFor();
  await press(page, "Close");
  await press(page, "Many times, beside another");
  await captioned(page, "In 300 tries");
  assert.equal((await labels(page)).filter((text) => text.startsWith("300 children")).length, 2);
});

test("a mutation of one's own is told of its mistake, and then raced against the built-in ones", async () => {
  const page = await site.open(`${GA}&population=6&elite=1&generations=4&mutation=code`);
  await writeCode(page, "def mutate(bins, sizes, capacity, k, random): return bins[1:], [], 'ffd'");
  await press(page, "How good is mine?");
  await page.getByRole("alert").filter({ hasText: "lost item" }).waitFor();
  await writeCode(page, "def mutate(bins, sizes, capacity, k, random): return bins[1:], bins[0], 'ffd'");
  await press(page, "How good is mine?");
  await page.getByText("36 of 36 runs").waitFor();
  assert.match(await page.getByRole("group", { name: "Summary" }).innerText(), /Your own mutation[^]*Adaptive mutation[^]*without swaps/);
});

test("a study opens on results with their budgets, and its variants have names and controls", async () => {
  const page = await site.open("#view=study");
  await page.getByText("Runs that reached the optimum within so many evaluations").first().waitFor();
  await press(page, "Add a family");
  await page.getByText("3 variants × 10 instances").waitFor();
  const variant = page.locator(".study-entry").first();
  await variant.locator("summary").first().click();
  await variant.getByLabel("Crossover rate").fill("7");
  await variant.getByText("Must be a number from 0 to 1").waitFor();
  await variant.getByLabel("Crossover rate").fill("0.7");
  await variant.getByLabel("Name").fill("Mine");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => new URLSearchParams(location.hash).get("study")?.includes("variant Mine: crossover=glx crossover-rate=0.7"));
});
