// The Study view loses nothing that a user made.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { FIRST_EXAMPLE, ROOT, atRest, drop, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const RESULTS = fs.readFileSync(path.join(ROOT, "tests/fixtures/studies/results-1.txt"), "utf8");
const SMALL = "packscope-study: 1\ntitle: Small\nvariant A: solver=ffd\nvariant B: solver=bfd\nseeds: 1-3\nfamily u: generator=uniform n=10 instance-seed=1-2\n";
const SIX = "6\n10\n5\n4\n4\n3\n2\n2\n";

const link = (study) => `#view=study&workers=2&study=${encodeURIComponent(study)}`;
const says = (page, words) => page.getByText(words).filter({ visible: true }).first().waitFor();
const progress = async (page) => Number((await page.getByText(/^\d+ of \d+ runs/).textContent()).split(" ")[0]);
const choose = async (page, hasText) => page.getByLabel("Experiment").selectOption({ label: await page.locator("option", { hasText }).textContent() });

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

async function results(page) {
  await press(page, "Export");
  const { text } = await download(page, "Results as Text");
  await press(page, "Close");
  return text;
}

/** Opens the small study, and runs it to its end. */
async function finished() {
  const page = await site.open(link(SMALL));
  await says(page, "= 12 runs");
  await press(page, "Run");
  await page.getByRole("button", { name: "Run again" }).waitFor();
  return page;
}

test("running an edited ready-made study leaves the user's own in the list", async () => {
  const page = await finished();
  const mine = await results(page);
  await page.getByLabel("Experiment").selectOption("robustness");
  await says(page, "× 30 seeds");
  await type(page, "Seeds", "1");
  await says(page, "= 15 runs");
  await press(page, "Run");
  await says(page, "15 of 15 runs");
  await page.reload();
  await says(page, "15 of 15 runs");
  await choose(page, "Yours: Small");
  await says(page, "12 of 12 runs");
  assert.equal(await results(page), mine);
  await page.goBack();
  await says(page, "15 of 15 runs");
});

test("typing in Seeds and pressing the button does only the new runs", async () => {
  const page = await finished();
  const runs = (await results(page)).match(/^run: .*/gm);
  await page.getByLabel("Seeds", { exact: true }).fill("1-4");
  await page.locator(".starter button").click();
  await says(page, "16 of 16 runs");
  assert.deepEqual((await results(page)).match(/^run: .*/gm).slice(0, 12), runs);
  await type(page, "Seeds", "many");
  await says(page, "Your other studies keep their runs");
  await type(page, "Seeds", "2-5");
  await says(page, "12 of 16 runs");
});

test("two tabs that run one study at once keep the runs of both", async () => {
  const study = SMALL.replace("1-3", "1-1000").replace("solver=ffd", "solver=gga-cgt").replace("uniform n=10", "triplets n=300");
  const one = await site.open(link(study));
  const other = await one.context().newPage();
  await other.goto(site.url + link(study));
  await Promise.all([one, other].map((page) => says(page, "= 4000 runs")));
  for (const page of [one, other]) await page.locator(".starter button").click();
  for (const page of [other, one]) {
    await says(page, /^[1-9]\d+ of 4000 runs/);
    await press(page, "Cancel");
    await page.getByRole("button", { name: "Resume" }).waitFor();
  }
  const most = Math.max(await progress(one), await progress(other));
  await other.reload();
  assert.equal(await progress(other), most);
  assert.equal(await results(other), await results(one));
});

test("files and edits outlive a reload before any run, and dropped results take nothing away", async () => {
  const page = await site.open(link("robustness"));
  await says(page, "× 30 seeds");
  await drop(page, "six.txt", SIX);
  await says(page, "1 of your own");
  await type(page, "Seeds", "1-2");
  await page.waitForURL(/seeds:\+1-2/);
  await page.reload();
  await says(page, "3 variants × 1 instance × 2 seeds");
  await press(page, "Run");
  await says(page, "6 of 6 runs");
  await drop(page, "results.txt", RESULTS);
  await says(page, "60 of 60 runs");
  await page.goBack();
  await says(page, "6 of 6 runs");
  await page.getByRole("button", { name: "six", exact: true }).first().click();
  await atRest(page, { items: "5,4,4,3,2,2" });
});

test("Delete can be undone, for results and for a whole study", async () => {
  const page = await finished();
  const mine = await results(page);
  for (const what of ["these results", "this study"]) {
    await press(page, `Delete ${what} from this browser`);
    await says(page, what === "this study" ? "which come with Packscope" : "One run proves nothing");
    await press(page, "Undo");
    await says(page, "12 of 12 runs");
    await page.waitForURL(/Small/);
    await page.reload();
    await says(page, "12 of 12 runs");
    assert.equal(await results(page), mine);
  }
});

test("Compare by says what the tests are of, after another study was open", async () => {
  const page = await finished();
  await page.getByLabel("Compare by").selectOption("steps");
  await says(page, "rank-sum tests of the number of steps");
  await page.getByLabel("Experiment").selectOption("islands");
  await says(page, "One run proves nothing");
  await page.goBack();
  await says(page, "rank-sum tests of the number of steps");
  assert.equal(await page.getByLabel("Compare by").inputValue(), "steps");
});

test("the address follows after a paper's run that needs its file", async () => {
  const page = await site.open(link("amador-seeds"));
  await page.locator(".study-paper [data-job]").last().click();
  await says(page, /Choose or drop ".+" to open it/);
  await page.waitForURL((url) => /[#&]hash=/.test(url.hash) && !url.hash.includes("view=study"));
  await page.goBack();
  await page.getByLabel("Experiment").selectOption("islands");
  await page.waitForURL(/study=islands/);
});

test("what the first release stored of a study on files opens by its links, with the data", async () => {
  const study = "packscope-study: 1\nvariant A: solver=ffd\nseeds: 1-2\n";
  const stored = fs.readFileSync(path.join(ROOT, "tests/fixtures/studies/results-on-a-file-1.txt"), "utf8");
  for (const name of ["own", study]) {
    const page = await site.open(FIRST_EXAMPLE);
    await page.evaluate((values) => new Promise((resolve) => {
      const opening = indexedDB.open("packscope", 1);
      opening.onupgradeneeded = () => {
        const table = opening.result.createObjectStore("studies");
        Object.entries(values).forEach(([key, value]) => table.put(value, key));
      };
      opening.onsuccess = () => resolve(opening.result.close());
    }), { "results own": stored, "instances own": "packscope-instances: 1\n#items=5,4,4,3,2,2\n", optima: "name,optimum\nsix,2\n" });
    await page.goto(site.url + link(name));
    await says(page, "scored against the known optima");
    assert.equal(await results(page), stored);
    await page.getByRole("button", { name: "six", exact: true }).first().click();
    await says(page, "reproduced exactly");
  }
});

test("a browser that stores nothing says so, and the study still works", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await page.context().route("**/start-reader.js", async (route) => {
    const body = await (await route.fetch()).text();
    await route.fulfill({ contentType: "text/javascript", body: `indexedDB.open = () => { throw new Error("refused"); };\n${body}` });
  });
  await page.goto(site.url + link(SMALL));
  await says(page, "= 12 runs");
  await drop(page, "six.txt", SIX);
  await says(page, "= 6 runs");
  await press(page, "Run");
  await says(page, "6 of 6 runs");
  await says(page, "This browser will not store the study");
});
