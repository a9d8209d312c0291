import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download } from "./downloads.mjs";
import { marked, says } from "./exercises.mjs";
import { atRest, packscope, press, startSite, typeKeys, unfold } from "./harness.mjs";

const site = await startSite();
after(site.close);

const SIX = "capacity=10&items=5,4,4,3,2,2";
const nativeMark = (page) => JSON.parse(packscope(["mark", "-", "--json"], page.url())).mark;

test("trace, by keyboard alone: a wrong step gets its reason, and the model answer goes on from there", async () => {
  const page = await site.open(`#exercise=trace&solver=ffd&${SIX}`);
  await page.getByText("as First Fit Decreasing does").waitFor();
  await typeKeys(page, "n n");
  await says(page, "The 4 does not go in bin 2. A new bin opens only when it must");
  await marked(page, 16);
  const model = page.getByRole("button", { name: "Model answer" });
  while (!(await model.evaluate((button) => button === document.activeElement))) await typeKeys(page, "Tab");
  await typeKeys(page, "Enter");
  await says(page, "The 4 is next. First Fit takes bin 1");
  await typeKeys(page, "Enter");
  await atRest(page, { hand: "1,2,0,0,0,0" });
  await typeKeys(page, "u 1 n 2 2 n");
  await marked(page, 100);
  assert.equal(nativeMark(page), 1);
});

test("optimal, by touch on a phone, and then another like it", async () => {
  const page = await site.open(`#exercise=optimal&${SIX}`, { viewport: { width: 390, height: 740 }, hasTouch: true });
  for (const bin of ["New bin", "New bin", "Bin 2", "Bin 1", "Bin 1", "Bin 2"]) await page.getByRole("button", { name: bin, exact: true }).tap();
  await marked(page, 100);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await page.getByRole("button", { name: "Another like it" }).tap();
  await marked(page, 0);
  assert.notEqual((await atRest(page)).items, "5,4,4,3,2,2");
});

test("bound: the reason must prove the number", async () => {
  const page = await site.open("#exercise=bound&capacity=100&items=70x3,35x3");
  await page.getByRole("spinbutton", { name: "Bins" }).fill("5");
  await page.getByLabel("Because").selectOption("sum");
  await says(page, "That reason does not prove 5. The sizes add up to 315");
  await page.getByLabel("Because").selectOption("gaps");
  await marked(page, 100);
});

test("fool: the rule and the exact solver pack the student's items", async () => {
  const page = await site.open("#exercise=fool&solver=ffd&capacity=10");
  await marked(page, 0);
  await page.getByRole("textbox", { name: "Sizes" }).fill("5, 4, 4, 3, 2, 2");
  await press(page, "Try them");
  await says(page, "uses 3 bins, where 2 would do");
  await page.locator(".lane", { hasText: "✓ Optimal" }).waitFor();
  await atRest(page, { count: "6" });
  assert.equal(nativeMark(page), 1);
});

test("selection and mutation show their packings, and what the method makes of them earns the whole mark", async () => {
  for (const [kind, count] of [["selection", 2], ["mutation", 1]]) {
    const page = await site.open(`#exercise=${kind}&capacity=40&items=21,9,14,17,6,25,12,19,8,11,15`);
    await page.getByText("Packing A, fullest bin first").waitFor();
    assert.equal(await page.getByText("fullest bin first").count(), count);
    const sizes = [21, 9, 14, 17, 6, 25, 12, 19, 8, 11, 15];
    const load = (items) => items.reduce((sum, item) => sum + sizes[item], 0);
    const bins = await page.locator(".parents [data-name]").evaluateAll((all) => all.map((bin) => [bin.dataset.name[0], bin.dataset.items.split(" ").map(Number)]));
    const [a, b] = ["A", "B"].map((letter) => bins.filter((bin) => bin[0] === letter).map((bin) => bin[1]));
    const fitness = (packing) => packing.reduce((sum, items) => sum + load(items) ** 2, 0) / packing.length;
    const answer = kind === "selection" && fitness(b) > fitness(a) ? b : a;
    for (const item of kind === "mutation" ? answer.splice(-3).flat().sort((one, other) => sizes[other] - sizes[one]) : []) {
      (answer.find((items) => load([...items, item]) <= 40) ?? answer[answer.push([]) - 1]).push(item);
    }
    await page.goto(`${page.url()}&hand=${sizes.map((_, item) => answer.findIndex((items) => items.includes(item)) + 1)}`);
    await marked(page, 100);
  }
});

test("crossover: the child is made from the parents in the picture", async () => {
  const page = await site.open("#exercise=crossover&capacity=40&items=21,9,14,17,6,25,12,19,8");
  await page.getByText("Parent B, fullest bin first").waitFor();
  const bins = await page.locator(".parents [data-name]").evaluateAll((all) => all.map((bin) => ({
    name: bin.dataset.name, items: bin.dataset.items.split(" ").map(Number), load: Number(/load (\d+)/.exec(bin.textContent)[1]) })));
  const sizes = [21, 9, 14, 17, 6, 25, 12, 19, 8];
  const child = [];
  for (const bin of bins.sort((a, b) => a.name.slice(1) - b.name.slice(1) || b.load - a.load)) {
    if (!bin.items.some((item) => child.flat().includes(item))) child.push(bin.items);
  }
  for (const item of [...sizes.keys()].filter((item) => !child.flat().includes(item)).sort((a, b) => sizes[b] - sizes[a])) {
    (child.find((bin) => bin.reduce((load, own) => load + sizes[own], sizes[item]) <= 40) ?? child[child.push([]) - 1]).push(item);
  }
  for (const [index, items] of child.entries()) {
    for (const item of items) {
      await press(page, `Item ${item + 1}, size ${sizes[item]}`);
      await typeKeys(page, `${index + 1}`);
    }
  }
  await marked(page, 100);
});

test("a teacher makes a set, each name gets its own items, and the handed-in links are marked", async () => {
  const teacher = await site.open(`#view=hand&${SIX}`);
  await unfold(teacher, "setting");
  await teacher.getByLabel("Give each student").check();
  await press(teacher, "Make the exercise");
  await atRest(teacher, { exercise: "trace", solver: "ffd" });
  const links = [];
  for (const name of ["Ada", "=Alan"]) {
    const student = await site.open(new URL(teacher.url()).hash);
    await student.getByLabel("Your name").fill(name);
    await typeKeys(student, "Enter");
    await atRest(student, { student: name });
    await marked(student, 0);
    links.push(student.url());
  }
  assert.notEqual(...links.map((link) => link.split("items=")[1]));

  const cells = `Ada\t${links[0]}\n=Alan\t${links[1]}\nEve\t#exercise=trace&solver=ffd&capacity=10&items=5&hand=1\n`;
  await press(teacher, "Mark links");
  await teacher.getByRole("textbox", { name: "Links" }).fill(cells);
  await press(teacher, "Mark them");
  await teacher.getByRole("row", { name: /^Eve 0 This answers another task/ }).waitFor();
  assert.equal((await download(teacher, "Export the table")).text, packscope(["mark", "-", "--task", teacher.url()], cells));
});

test("a lesson sets a prediction beside what happened, and remembers how far the reader is", async () => {
  const page = await site.open("#lesson=online");
  await press(page, "Yes, a fuller bin never hurts");
  await press(page, "Let the rest arrive");
  await page.getByText("✕ You predicted “Yes, a fuller bin never hurts”, but it is “No, it costs a bin”.").waitFor();
  await press(page, "Next");
  await atRest(page, { solver: "harmonic" });
  await page.locator("[data-stage] [data-item][data-bin='1']").click();
  await press(page, "Place it");
  await page.getByText("You predicted “bin 2”.").waitFor();
  await press(page, "← All lessons");
  await page.getByText("at page 2").waitFor();
  await page.goto(`${site.url}#lesson=online&page=5`);
  await page.getByText("into bins of 20 as Best Fit does").waitFor();
  await atRest(page, { solver: "bf" });
  await typeKeys(page, "n n 2 1 n 3 3 n");
  await marked(page, 100);
  await press(page, "Finish");
  await page.getByText("✓ done").waitFor();
});
