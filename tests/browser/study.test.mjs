// The Study view, against `packscope study`.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { FIRST_EXAMPLE, ROOT, atRest, data, drop, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const fixture = (name) => path.join(ROOT, "tests/fixtures", name);
const STUDY = fs.readFileSync(fixture("studies/study-1.txt"), "utf8");
const RESULTS = fs.readFileSync(fixture("studies/results-1.txt"), "utf8");

const open = (study) => site.open(`#view=study&workers=2&study=${encodeURIComponent(study)}`);
const says = (page, words) => page.getByText(words).filter({ visible: true }).first().waitFor();
const withoutTimes = (csv) => csv.replace(/,[\d.]+(,[0-9a-f]{16},)/g, "$1");
const native = (study, ...flags) => withoutTimes(packscope(["study", "-", "--report", "csv", ...flags], study));

async function exported(page, button) {
  await press(page, "Export");
  const { text } = await download(page, button);
  await press(page, "Close");
  return text;
}

test("a study gives the native rows and tables, survives a reload, and opens its runs", async () => {
  const page = await open(STUDY);
  await says(page, "= 60 runs");
  await press(page, "Run");
  await says(page, "60 of 60 runs");
  await page.reload();
  await says(page, "60 of 60 runs");
  assert.equal(withoutTimes(await exported(page, "Runs as CSV")), native(STUDY));
  assert.equal(await page.locator(".study-charts figure:visible").count(), 7);
  assert.match(await exported(page, "Each seed's mean gap as SVG"), />UX 0.8</);

  await page.locator(".study-charts [data-job]").last().click();
  await says(page, "reproduced exactly");
  await page.goBack();
  await page.getByRole("button", { name: "triplets 2", exact: true }).first().click();
  await atRest(page, { name: "triplets 2", crossover: "glx", seed: "1" });
});

test("a cancelled study keeps its runs over a reload", async () => {
  const page = await open(STUDY.replace("1-4, 9", "1-1000").replace("n=30", "n=999"));
  await says(page, "= 12000 runs");
  await press(page, "Run");
  await says(page, / runs, about .* left/);
  await press(page, "Cancel");
  await page.getByRole("button", { name: "Resume" }).waitFor();
  const kept = await page.getByText(/^[1-9]\d* of 12000 runs$/).textContent();
  await page.reload();
  await says(page, kept);
});

test("a study that was cut short natively is finished here, with the same rows", async () => {
  const page = await open("robustness");
  await says(page, "× 30 seeds");
  await drop(page, "results.txt", RESULTS.slice(0, RESULTS.indexOf("run: 25 ") + 20));
  await says(page, "25 of 60 runs");
  await press(page, "Resume");
  await says(page, "60 of 60 runs");
  assert.equal(withoutTimes(await exported(page, "Runs as CSV")), native(STUDY));
  await page.getByLabel("Experiment").selectOption("islands");
  await says(page, "One run proves nothing");
  await page.getByLabel("Experiment").selectOption("own");
  await says(page, "60 of 60 runs");
});

test("the form edits the study, and says what is wrong with it", async () => {
  const page = await site.open("#view=study&solver=gga-cgt&generator=triplets&n=30");
  await says(page, "× 30 seeds");
  await page.getByLabel("Experiment").selectOption("new");
  await says(page, "1 variant × 5 instances × 10 seeds");
  await page.getByLabel("Sweep over").selectOption("population");
  await page.getByLabel("Values").fill("20, many");
  await page.keyboard.press("Enter");
  await says(page, 'population: must be a whole number');
  await page.getByLabel("Values").fill("20, 30");
  await page.keyboard.press("Enter");
  await says(page, "= 100 runs");
  await page.waitForURL(/20,\+30/);
  await page.reload();
  await says(page, "= 100 runs");
});

test("the user's files are scored by their optima, and are still there after a reload", async () => {
  const study = "packscope-study: 1\nvariant FFD: solver=ffd\nvariant GA: solver=gga-cgt\nseeds: 1-4\n";
  const page = await open(study);
  await says(page, "there are no instances");
  await page.getByLabel("Choose files").setInputFiles(fixture("files/or-library.txt"));
  await says(page, "= 16 runs");
  await press(page, "Run");
  await says(page, "“GA” beats “FFD”");
  await says(page, "16 of 16 runs");
  await says(page, "scored against the proven lower bound");
  assert.equal(withoutTimes(await exported(page, "Runs as CSV")), native(study, "--files", fixture("files/or-library.txt")));
  await drop(page, "optima.csv", "name,optimum\nfirst,2\nsecond,1\n");
  await says(page, "scored against the known optima");
  await page.reload();
  await says(page, "scored against the known optima");
  await page.getByRole("button", { name: "first", exact: true }).first().click();
  await atRest(page, { items: "5,4,4,3,2,2" });
  await says(page, "reproduced exactly");
});

test("version 1 results open from browser storage and from files, and can be deleted", async () => {
  const page = await site.open(FIRST_EXAMPLE);
  await page.evaluate((results) => new Promise((resolve) => {
    const opening = indexedDB.open("packscope", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("studies").put(results, "results own");
    opening.onsuccess = () => resolve(opening.result.close());
  }), RESULTS);
  await page.goto(`${site.url}#view=study&study=${encodeURIComponent(STUDY)}`);
  await says(page, "60 of 60 runs");
  assert.equal(await exported(page, "Results as Text"), RESULTS);
  await press(page, "Delete these results from this browser");
  await says(page, "One run proves nothing");

  await drop(page, "later.txt", RESULTS.replace(": 1", ": 2"));
  await says(page, "this release reads packscope-results 1");
  await drop(page, "results.txt", RESULTS);
  await says(page, "60 of 60 runs");
  for (const format of ["Markdown", "LaTeX"]) {
    const flags = ["--report", format.toLowerCase(), "--merge", fixture("studies/results-1.txt")];
    assert.equal(await exported(page, `Tables as ${format}`), packscope(["study", ...flags]));
  }
});

test("a paper's experiment opens with our results beside its figures, and a point replays", async () => {
  const page = await open("byholm-p1");
  await says(page, /Conclusions of Byholm and Porres \(2018\) that hold here: \d of the 4/);
  const report = packscope(["study", "--report", "markdown", "--merge", path.join(ROOT, "results/byholm-p1.results")]);
  assert.match(report, /0\.8333 \(0\.8333\)/);
  assert.equal(await exported(page, "Tables as Markdown"), report);
  await page.getByRole("combobox", { name: "Beside the paper's" }).selectOption("figure 8");
  await says(page, "0.8333 (0.8333)");
  await page.locator(".study-paper [data-job]").first().click();
  await says(page, "reproduced exactly");
});

test("a point of a study of files replays, given its file", { skip: !data("classic") && "the data is absent" }, async () => {
  const page = await open("amador-rates");
  await says(page, "129200 of 129200 runs");
  await page.locator(".study-paper [data-job]").last().click();
  const [, file] = /"(.+)"/.exec(await page.getByText(/Choose or drop ".+" to open it/).innerText());
  const found = fs.readdirSync(data("classic"), { recursive: true }).find((name) => path.basename(name) === file);
  await drop(page, file, fs.readFileSync(path.join(data("classic"), found)));
  await says(page, "reproduced exactly");
});
