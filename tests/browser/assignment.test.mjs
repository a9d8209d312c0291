import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import { serve } from "../../scripts/file-server.mjs";
import { download } from "./downloads.mjs";
import { ROOT, atRest, packscope, press, startSite, typeKeys } from "./harness.mjs";

const site = await startSite();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
after(() => fs.rmSync(folder, { recursive: true }));
after(site.close);

const SIX = "capacity=10&items=5,4,4,3,2,2";
const marks = (text, task) => packscope(["mark", "-", "--json", "--task", task], text).trim().split("\n").map((line) => JSON.parse(line));

async function build() {
  const page = await site.open(`#solver=ffd&${SIX}&step=6`);
  await press(page, "Assignment");
  await page.getByLabel("Title", { exact: true }).fill("Week 3");
  const add = async (button, number, fields) => {
    await press(page, button);
    const entry = page.getByRole("group", { name: new RegExp(`^${number}\\. `) });
    for (const [name, text] of Object.entries(fields)) await entry.getByRole("textbox", { name }).fill(text);
    return entry;
  };
  await add("Add this view", 1, {});
  const choice = await add("Add a choice question", 2, { Question: "Is this packing optimal?", Choices: "Yes\nNo" });
  await page.getByText("Entry 2 is not finished").waitFor();
  await choice.getByLabel("Right choice").selectOption("No");
  await add("Add a number question", 3, { Question: "How few bins will do?", "Right answer": "2", Points: "2" });
  const text = await add("Add text", 4, { Text: "The items need $\\lceil \\frac{20}{10} \\rceil$ bins <b>at least</b>." });
  await text.getByRole("button", { name: "Move up" }).click();
  for (const [number, kind, points] of [[5, "trace", "4"], [6, "optimal", "2"], [7, "fool", "1"]]) {
    await press(page, "Add an exercise");
    await page.getByLabel("Task", { exact: true }).selectOption(kind);
    if (kind === "trace") await page.getByLabel("Give each student").check();
    await add("Add it, on the items of this view", number, { Points: points });
  }
  await page.reload();
  await press(page, "Assignment");
  return { page, link: await page.getByRole("textbox", { name: "Link for students" }).inputValue() };
}

let built;
const assignment = () => (built ??= build());

/** Plays First Fit Decreasing on whatever items the page shows. */
async function packByFfd(page) {
  await page.getByText("as First Fit Decreasing does").waitFor();
  await page.locator(".tray .piece").first().waitFor();
  const sizes = (await page.locator(".tray .piece").allInnerTexts()).map(Number);
  const loads = [];
  for (const item of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const bin = loads.findIndex((load) => load + sizes[item] <= 10);
    await press(page, `Item ${item + 1}, size ${sizes[item]}`);
    await press(page, bin < 0 ? "New bin" : `Bin ${bin + 1}`);
    if (bin < 0) loads.push(sizes[item]);
    else loads[bin] += sizes[item];
  }
  await page.getByText("Mark: 100%").waitFor();
  return sizes.join();
}

async function handIn(page, percent) {
  await press(page, "Hand in");
  await page.getByText(`Your mark is ${percent}%`).waitFor();
  return page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
}

test("five questions are built, answered by two students with a reload midway, and marked", async () => {
  const { page: teacher, link } = await assignment();
  const [links, items] = [[], []];
  for (const [name, choice, percent] of [["Ada", "No", 100], ["Alan", "Yes", 60]]) {
    const page = await site.open(new URL(link).hash);
    await page.getByLabel("Your name").fill(name);
    await typeKeys(page, "Enter");
    await atRest(page, { student: name });
    await page.getByText("<b>at least</b>").waitFor();
    assert.equal(await page.locator(".lesson math mfrac").evaluate((part) => part.namespaceURI), "http://www.w3.org/1998/Math/MathML");
    await press(page, choice);
    await page.getByLabel("Your answer to question 2").fill("2");
    await press(page, "Next");
    items.push(await packByFfd(page));
    assert.equal(await page.getByRole("button", { name: "Model answer" }).count(), 0);
    await atRest(page, { part: "3" });
    // Ada reloads, and Alan comes back by the teacher's link.
    if (name === "Alan") await page.goto(link);
    await page.reload();
    await page.getByText("2 of 5 still open").waitFor();
    if (name === "Ada") {
      await press(page, "Question 4: open");
      await page.getByText("as few bins").waitFor();
      for (const bin of ["New bin", "New bin", "Bin 2", "Bin 1", "Bin 1", "Bin 2"]) await press(page, bin);
      await press(page, "Next");
      await page.getByRole("textbox", { name: "Sizes" }).fill("5, 4, 4, 3, 2, 2");
      await press(page, "Try them");
      await page.getByText("0 of 5 still open").waitFor();
    }
    links.push(await handIn(page, percent));
  }
  assert.notEqual(...items);

  const cells = `Ada\t${links[0]}\nAlan\t${links[1]}\n`;
  const rows = marks(cells, link).map(({ student, mark, parts }) => [student, mark, parts]);
  assert.deepEqual(rows, [["Ada", 1, [1, 1, 1, 1, 1]], ["Alan", 0.6, [0, 1, 1, 0, 0]]]);
  await press(teacher, "Mark links");
  await teacher.getByRole("textbox", { name: "Links" }).fill(cells);
  await press(teacher, "Mark them");
  assert.equal((await download(teacher, "Export the table")).text, packscope(["mark", "-", "--task", link], cells));
  await typeKeys(teacher, "Escape");
});

test("the SCORM package reports the same score, and resumes in another browser", async (t) => {
  const { page: teacher, link } = await assignment();
  fs.writeFileSync(path.join(folder, "package.zip"), (await download(teacher, "Save as a SCORM package")).bytes);
  execFileSync("python3", ["-m", "zipfile", "-e", "package.zip", "package"], { cwd: folder });
  const manifest = fs.readFileSync(path.join(folder, "package/imsmanifest.xml"), "utf8");
  for (const [, name] of manifest.matchAll(/<file href="(.*?)"/g)) assert.ok(fs.existsSync(path.join(folder, "package", name)), name);
  fs.copyFileSync(path.join(ROOT, "node_modules/scorm-again/dist/scorm12.js"), path.join(folder, "scorm12.js"));
  fs.writeFileSync(path.join(folder, "index.html"), `<script src="scorm12.js"></script><iframe width="1300" height="800"></iframe>`);
  const platform = await serve(folder);
  t.after(platform.close);
  const launch = async (kept) => {
    const page = await site.open("", { wait: false });
    await page.goto(platform.url);
    await page.evaluate(([start, suspend_data]) => {
      window.API = new window.Scorm12API({ logLevel: 5 });
      window.API.loadFromJSON({ cmi: { core: { student_id: "s1234" }, suspend_data } });
      document.querySelector("iframe").src = `package/${start}`;
    }, [/scormtype="sco" href="(.*?)"/.exec(manifest)[1], kept]);
    return [page, page.frameLocator("iframe").frameLocator("iframe")];
  };

  const [page, frame] = await launch("");
  await frame.getByText("Name: s1234").waitFor();
  await press(frame, "No");
  await press(frame, "Next");
  await packByFfd(frame);
  await handIn(frame, 50);
  await page.waitForFunction(() => window.API.cmi.core.lesson_status === "completed");
  const [score, kept] = await page.evaluate(() => [window.API.cmi.core.score.raw, window.API.cmi.suspend_data]);
  assert.deepEqual([Number(score), marks(kept, link)[0].mark], [50, 0.5]);
  assert.ok(kept.length <= 3800);

  const [later, resumed] = await launch(kept);
  await resumed.getByText("3 of 5 still open").waitFor();
  await resumed.getByLabel("Your answer to question 2").fill("2");
  await later.waitForFunction(() => window.API.cmi.core.score.raw === "70");
  await later.evaluate(() => (document.querySelector("iframe").src = "about:blank"));
  await later.waitForFunction(() => window.API.isTerminated());
});

test("paper has the numbered sheets or their key, and nothing of the page", async () => {
  const { page } = await assignment();
  await page.evaluate(() => (window.print = () => (document.title = `printed ${document.querySelectorAll(".printout > section").length}`)));
  await press(page, "Print");
  for (const [button, count, words] of [["Print the sheets", 3, /Week 3, variant 3\s+Name/], ["Print the key", 2, /Key: Week 3, variant 2[^]*Bin 1: /]]) {
    await page.getByLabel("Variants").fill(String(count));
    await press(page, button);
    await page.waitForFunction((title) => document.title === title, `printed ${count}`);
    await page.emulateMedia({ media: "print" });
    assert.match(await page.locator("body").innerText(), words);
    assert.equal(await page.getByRole("button").count(), 0);
    await page.emulateMedia({ media: null });
  }
  assert.equal(await page.locator(".printout .drawing").count(), 0);
  const exercise = await site.open("#exercise=crossover&capacity=40&items=21,9,14,17,6,25,12,19,8");
  await exercise.waitForFunction(() => dispatchEvent(new Event("beforeprint")) && document.querySelector(".printout .drawing"));
  await exercise.emulateMedia({ media: "print" });
  assert.ok((await exercise.locator(".printout .drawing").boundingBox()).height > 100);
});

test("300 assignments are marked with progress, and a slow answer holds up no other", async () => {
  const pack = (text) => deflateSync(text).toString("base64url");
  const seeds = [1, 2, 3, 4, 5, 6, 7, 8];
  const rules = seeds.map((seed) => `[Rule (0 points)](#exercise=rule&generator=weibull&n=300&instance-seed=${seed})`);
  const lesson = `z:${pack(`# T\n\n> Two? (1 point)\n> = 2\n\n${rules.join("\n\n")}`)}`;
  // The second student's code runs into the limit of steps in every exercise, and the others' fails at once.
  const slow = "def choose(size, rooms, capacity):\n    for turn in range(150000):\n        size += 0\n    return None\n";
  const rows = Array.from({ length: 300 }, (_, at) => {
    const code = String(new URLSearchParams({ code: at === 1 ? slow : "?" }));
    const answers = new URLSearchParams([["1", "2"], ...seeds.map((seed) => [String(seed + 1), code])]);
    return `#student=s${at}&answers=${pack(String(answers))}&lesson=${lesson}`;
  });
  const page = await site.open(`#view=hand&${SIX}`);
  await press(page, "Mark links");
  await page.getByRole("textbox", { name: "Links" }).fill(rows.join("\n"));
  await press(page, "Mark them");
  await page.waitForFunction(() => {
    const waits = [...document.querySelectorAll(".marks tbody tr")].map((line) => line.textContent.includes("being marked"));
    return waits[1] && waits[10] === false;
  });
  await page.getByText("Rows with a mark: 300.").waitFor({ timeout: 180_000 });

  await press(page, "Mark them");
  await page.getByRole("progressbar").waitFor();
  assert.equal(await page.getByRole("button", { name: "Export the table" }).count(), 0);
  await press(page, "Cancel");
  assert.match((await download(page, "Export the table")).text, /\n,The marking was cancelled.*student=s1&/);
});

test("a teacher who has tried a set shares neither name nor answer, and a student can mend a name", async () => {
  const page = await site.open(`#exercise=trace&solver=ffd&${SIX}&set=7`);
  for (const name of ["Adda", "Ada"]) {
    await page.getByLabel("Your name").fill(name);
    await typeKeys(page, "Enter");
    await page.getByText(`These are the items of ${name}.`).waitFor();
    if (name === "Adda") await press(page, "Change the name");
  }
  await packByFfd(page);
  await press(page, "Another like it");
  await page.getByText("only for practice").waitFor();
  await press(page, "Back to my task");
  await page.getByText("Mark: 100%").waitFor();
  await press(page, "Model answer");
  await page.getByText("Model answer: ").waitFor();
  assert.equal(await page.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled"), "true");
  await press(page, "Share");
  assert.doesNotMatch(await page.getByRole("textbox", { name: "Link", exact: true }).inputValue(), /student=|hand=/);
});

test("on a phone, a lesson's next page opens at its top, and fool draws its bins", async () => {
  const phone = { viewport: { width: 390, height: 740 } };
  const page = await site.open("#lesson=fit", phone);
  await press(page, "Next");
  await atRest(page, { page: "2" });
  assert.equal(await page.locator(".lesson").evaluate((lesson) => lesson.scrollTop), 0);
  for (const link of ["#exercise=fool&solver=ffd&capacity=10", "#lesson=worst&page=9"]) {
    const fool = await site.open(link, phone);
    await fool.getByRole("textbox", { name: "Sizes" }).fill("5, 4, 4, 3, 2, 2");
    await press(fool, "Try them");
    await fool.locator(".lane [data-stage] [data-item]").first().waitFor();
    assert.ok((await fool.locator(".lane [data-stage]").first().boundingBox()).height > 100);
  }
});

test("Back and a second tab lose no answer of an assignment", async () => {
  const text = `# T\n\n## One\n\n[View](#solver=ffd&${SIX})\n\n> Two? (1 point)\n> = 2\n\n## Two\n\n[Best](#exercise=optimal&${SIX})`;
  const page = await site.open(`#lesson=z:${deflateSync(text).toString("base64url")}&student=Ada`);
  const second = await page.context().newPage();
  await second.goto(page.url());
  await page.bringToFront();
  await press(page, "Next");
  await atRest(page, { page: "2" });
  await typeKeys(page, "n n 2 1 1 2");
  const { answers } = await atRest(page, { hand: "1,2,2,1,1,2" });
  await page.goBack();
  await atRest(page, { page: "1", answers });
  await second.bringToFront();
  await atRest(second, { answers });
  await press(second, "Next");
  await atRest(second, { hand: "1,2,2,1,1,2" });
});
