import assert from "node:assert/strict";
import { after, test } from "node:test";
import { PHONE, handIn, says } from "./exercises.mjs";
import { atRest, press, startSite, typeKeys, unfold } from "./harness.mjs";

const site = await startSite();
after(site.close);

const exercise = (keys, options) => site.open(`#problem=fragment&exercise=${keys}`, options);

test("an item that is dragged into a fuller bin is cut, and its cut can be moved and undone", async () => {
  const page = await site.open("#view=hand&problem=fragment&capacity=10&items=7,7,5");
  const item = (name) => page.getByRole("button", { name, exact: true });
  await item("Item 1, size 7").dragTo(page.locator("[data-place='0'] .vessel"));
  await item("Item 2, size 7").dragTo(page.locator("[data-place='0'] .vessel"));
  await says(page, "The other 4 is back in your hand");
  await item("Item 2, size 4 of 7").dragTo(page.locator("[data-place='1'] .vessel"));
  await page.getByText("Block of 2 bins: 1 cut").waitFor();
  await press(page, "Bin 2");
  await page.getByText("1 cut = 2 bins − 1 block").waitFor();
  await press(page, "Item 2, size 3 of 7");
  await page.getByLabel("Move the cut").fill("2");
  await atRest(page, { hand: "1,1:2/2:5,2" });
  await press(page, "Make this piece smaller");
  await says(page, "this piece can be from 2 to 3");
  await press(page, "Undo");
  await atRest(page, { hand: "1,1:3/2:4,2" });
  await press(page, "Compare with the greedy method and the optimum");
  await page.locator(".lane").nth(1).waitFor();
});

test("trace, by keyboard alone: a cut that slack would have saved gets its reason", async () => {
  const page = await exercise("trace&capacity=10&items=8,6,7,4,7,6");
  await page.getByText("within the slack of 2").waitFor();
  await typeKeys(page, "ArrowRight 1 ArrowRight ArrowRight 1 2 2");
  await says(page, "is enough to leave that empty");
  await typeKeys(page, "u 3 3 4 4");
  await handIn(site, page);
});

test("optimal, by touch on a phone, as groups of items", async () => {
  const page = await exercise("optimal&capacity=20&items=13,15,9,16,12,14,6,15", PHONE);
  const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
  await tap("Group into blocks");
  for (const [block, items] of [[[6, 14], [7, 6]], [[1, 13], [2, 15], [5, 12]], [[3, 9], [4, 16], [8, 15]]].entries()) {
    for (const [at, [item, size]] of items.entries()) {
      await tap(`Item ${item}, size ${size}`);
      await tap(at === 0 ? "New block" : `Block ${block + 1}`);
    }
  }
  assert.equal(await page.getByText("sum 40 + slack 0 = 2 × 20").count(), 2);
  await handIn(site, page);
  await tap("Fill bins");
  await page.getByText("Block of 2 bins: 1 cut").nth(1).waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("bound: the reason must prove the number of cuts", async () => {
  const page = await exercise("bound&capacity=10&items=7x4");
  await page.getByRole("spinbutton", { name: "Cuts" }).fill("2");
  await page.getByLabel("Because").selectOption("large");
  await says(page, "That reason does not prove 2");
  await page.getByLabel("Because").selectOption("spare");
  await handIn(site, page);
});

test("crossover: the child is made from the parents in the picture, by the rule on the page", async () => {
  const [capacity, sizes] = [30, [21, 8, 14, 17, 6, 25, 12, 19, 26, 20]];
  const page = await exercise(`crossover&capacity=${capacity}&items=${sizes}`);
  await page.getByText("Parent B, lowest score first").waitFor();
  const blocks = await page.locator(".parents [data-name]").evaluateAll((all) => all.map((block) => ({
    name: block.dataset.name, items: block.dataset.items.split(" ").map(Number), score: Number(/score (\d+)/.exec(block.textContent)[1]) })));
  const [a, b] = ["A", "B"].map((parent) => blocks.filter((block) => block.name.startsWith(parent)));
  const offers = [...a.splice(0, a.length - b.length), ...b.splice(0, b.length - a.length)];
  a.forEach((own, at) => offers.push(...[own, b[at]].sort((one, other) => one.score - other.score)));
  const roomAfter = (total) => (capacity - (total % capacity)) % capacity;
  const sum = (items) => items.reduce((total, item) => total + sizes[item], 0);
  let [slack, filled] = [roomAfter(sum([...sizes.keys()])), 0];
  const waiting = new Set(sizes.keys());
  const lay = async (item) => {
    await press(page, `Item ${item + 1}, size ${sizes[item]}`);
    for (let bin = Math.floor(filled / capacity); bin * capacity < filled + sizes[item]; bin++) await press(page, `Bin ${bin + 1}`);
    filled += sizes[item];
    waiting.delete(item);
  };
  const endBlock = () => ([slack, filled] = [slack - roomAfter(filled), filled + roomAfter(filled)]);
  for (const { items } of offers) {
    if (!items.every((item) => waiting.has(item)) || roomAfter(sum(items)) > slack) continue;
    for (const item of items) await lay(item);
    endBlock();
  }
  for (const item of [...waiting]) {
    if (sizes[item] > roomAfter(filled) && roomAfter(filled) <= slack) endBlock();
    await lay(item);
  }
  await handIn(site, page);
});

test("a teacher makes a set of fragments, and a student gets items and a model answer", async () => {
  const teacher = await site.open("#view=hand&problem=fragment&capacity=10&items=7x4");
  await unfold(teacher, "setting");
  await teacher.getByLabel("Give each student").check();
  await press(teacher, "Make the exercise");
  await atRest(teacher, { exercise: "trace", solver: "g-plus" });
  const student = await site.open(new URL(teacher.url()).hash);
  await student.getByLabel("Your name").fill("Ada");
  await typeKeys(student, "Enter");
  await atRest(student, { student: "Ada", problem: "fragment", count: "7" });
  await press(student, "Model answer");
  await says(student, "fills a bin exactly");
  await press(student, "Change the name");
  await student.locator(".mending input:focus").waitFor();
});

test("a double click adds one exercise to an assignment", async () => {
  const page = await site.open("#view=hand&problem=fragment&capacity=10&items=7x4");
  await press(page, "Assignment");
  await press(page, "Add an exercise");
  await page.getByRole("button", { name: "Add it, on the items of this view" }).dblclick();
  await page.locator(".finished button").first().waitFor();
  assert.equal(await page.locator(".outline-entry").count(), 1);
});
