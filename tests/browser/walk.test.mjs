// Seeded random walks over the real page, in two tabs of one browser. After every action the address
// must reopen what the tab shows, in a tab that has had other things open. At the end, every answer and
// every text of code that was made must be found again. PACKSCOPE_WALKS sets the number of walks.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { FIRST_EXAMPLE, atRest, editorText, press, startSite, unfold } from "./harness.mjs";

const site = await startSite();
after(site.close);

const STEPS = 30;
const LINKS = [
  "#solver=ffd&capacity=10&items=5,4,4,3,2,2&step=3",
  "#solver=gga-cgt&generator=triplets&n=24&population=20&lane2=seed:2&lane3=solver:ffd&step=1",
  "#solver=rule&capacity=10&items=6,7,3,4",
  "#exercise=optimal&capacity=20&items=7,12,4,9,8,3,11,6",
  "#exercise=trace&solver=bf&capacity=20&items=7,12,4,9,8,3,11,6",
  "#lesson=fit&page=6",
  "#lesson=code&page=2",
  "#lesson=bounds",
];

/** A linear congruential generator: it gives a whole number below `count`. */
function generator(seed) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  return (count) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
}

/** What a tab shows, apart from what its user has stored. */
function shown(page) {
  return page.evaluate(() => {
    const texts = (selector) => [...document.querySelectorAll(selector)].map((one) => one.textContent);
    return [".top [aria-current]", ".lesson h2", ".lesson h3", ".goal", ".figures", ".lane h2", ".place:not([hidden]) .vessel", ".mark"].map(texts);
  });
}

async function eventually(check) {
  for (let tries = 0; tries < 150; tries++) {
    if (await check().then(() => true, () => false)) return;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  await check();
}

const isThere = async (page, selector) => (await page.locator(selector).filter({ visible: true }).count()) > 0;

/** Each gives false if it is not possible here. `made` has how to find each piece of work again. */
const ACTIONS = {
  link: ({ page, below }) => page.goto(site.url + LINKS[below(LINKS.length)]),
  reload: ({ page }) => page.reload(),
  back: async ({ page }) => (await page.evaluate(() => window.navigation.canGoBack)) && page.goBack(),
  screen: ({ page, below }) => press(page, ["Explore", "Compare", "Learn", "By hand"][below(4)]),
  async step({ page }) {
    if (!(await isThere(page, "[aria-label='Step forward'][aria-disabled=false]"))) return false;
    // Once the first lane has ended, a step leaves the check as it was, so that cannot be waited for.
    const { step } = await atRest(page);
    await press(page, "Step forward");
    await atRest(page, { step: String(Number(step) + 1) });
  },
  async turn({ page, below }) {
    if (!(await isThere(page, ".turner"))) return false;
    await page.locator(".turner button").nth(below(2)).click({ force: true });
  },
  async type({ page, below }) {
    if (!(await isThere(page, ".fold.instance")) || (await isThere(page, ".coding")) || !page.url().includes("items=")) return false;
    await unfold(page, "instance");
    await press(page, "Type");
    await page.getByLabel("Sizes", { exact: true }).press("End");
    await page.keyboard.type(`,${1 + below(4)}`, { delay: below(2) * 300 });
    await page.keyboard.press("Escape");
  },
  async move({ page, made }) {
    if (!(await isThere(page, ".tray .piece"))) return false;
    const before = await atRest(page);
    await press(page, "New bin");
    await page.waitForFunction((old) => new URLSearchParams(location.hash).get("hand") !== old, before.hand ?? null);
    const { hand } = await atRest(page);
    const task = ({ lesson, exercise, items, capacity }) => [lesson, exercise, items, capacity].join();
    made.delete(`${task(before)} ${before.hand}`);
    made.set(`${task(before)} ${hand}`, { link: page.url().replace(/&hand=[^&]*/, "&hand="), hand });
  },
  async code({ page, made, serial }) {
    if (!(await isThere(page, ".coding"))) return false;
    await page.locator(".cm-content").click();
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.type(`# note ${serial}.`);
    made.set(serial, { link: page.url(), note: `# note ${serial}.` });
  },
};

async function findAgain(page, { link, hand, note }, story) {
  await page.goto(link);
  for (let tries = 0; tries <= STEPS; tries++) {
    const keys = await atRest(page);
    if (hand ? keys.hand === hand : (await editorText(page)).includes(note)) return;
    const other = hand ? "Bring back my other answer" : "Bring back my other code";
    if (!(await page.getByRole("button", { name: other }).isVisible())) break;
    await press(page, other);
  }
  assert.fail(`${hand ?? note} is lost at ${link}, after ${story.join(" ")}`);
}

for (let seed = 1; seed <= Number(process.env.PACKSCOPE_WALKS ?? 3); seed++) {
  test(`walk ${seed}: each address reopens its place, and no work is lost`, async () => {
    const [below, made, story] = [generator(seed), new Map(), []];
    const first = await site.open(LINKS[below(LINKS.length)]);
    const tabs = [first, await first.context().newPage()];
    await tabs[1].goto(first.url());
    const witness = await site.open(FIRST_EXAMPLE);
    const names = [...Object.keys(ACTIONS), "link", "move", "move", "code", "turn"];
    while (story.length < STEPS) {
      const [page, name] = [tabs[Number(below(4) === 0)], names[below(names.length)]];
      await page.bringToFront();
      await atRest(page);
      if ((await ACTIONS[name]({ page, below, made, serial: story.length })) === false) continue;
      story.push(name);
      const keys = await atRest(page);
      await witness.goto(page.url());
      assert.deepEqual(await atRest(witness), keys, story.join(" "));
      await eventually(async () => assert.deepEqual(await shown(witness), await shown(page), `${story.join(" ")} at ${page.url()}`));
    }
    assert.ok(made.size > 0, story.join(" "));
    const later = await first.context().newPage();
    for (const work of made.values()) await findAgain(later, work, story);
    await Promise.all([first, witness].map((page) => page.context().close()));
  });
}
