// On ordinary screens, the picture and the play button are whole without scrolling.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { FIRST_EXAMPLE, ROOT, atRest, packscope, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

const SCREENS = [[1366, 660], [1280, 720], [390, 740]];
const INSTANCES = { classic: "generator=triplets&n=36", fragment: "generator=p2&n=40", temporal: "generator=day", stock: "generator=order" };
const solvers = packscope(["solvers"]).split("(problem ").slice(1).flatMap((part) =>
  [...part.matchAll(/^ {2}Solver ([\w-]+):/gm)].map(([, name]) => ({ problem: part.split(")")[0], name })));
assert.ok(solvers.length >= 19);
const lessons = fs.readdirSync(path.join(ROOT, "assets/lessons")).map((file) => path.parse(file).name);

const LINKS = [
  FIRST_EXAMPLE,
  ...solvers.map(({ problem, name }) => `#problem=${problem}&solver=${name}&${INSTANCES[problem]}&step=5`),
  "#solver=gga-cgt&generator=triplets&n=48&lane2=crossover:esx&step=20&present=1",
  "#solver=ff&capacity=100&items=15x6,34x6,51x6&lane2=solver:ffd&step=18&present=1",
  ...lessons.filter((name) => name !== "glossary").map((name) => `#lesson=${name}`),
];

/** Runs in the page. */
function faults() {
  const isClear = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const points = [[left + 4, top + 4], [right - 4, top + 4], [left + 4, bottom - 4], [right - 4, bottom - 4], [(left + right) / 2, (top + bottom) / 2]];
    return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight && points.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
  };
  const play = [...document.querySelectorAll("button")].find((button) => /^(Play|Pause|Replay)/.test(button.textContent));
  const stages = [...document.querySelectorAll("[data-stage]")];
  const share = stages.reduce((sum, stage) => sum + stage.clientWidth * stage.clientHeight, 0) / (innerWidth * innerHeight);
  return [
    !(play && isClear(play)) && "the play button is not whole",
    !stages.every(isClear) && "the picture is not whole",
    !stages.every((stage) => stage.querySelector("rect, path")) && "the picture is empty",
    share < 1 / 3 && `the picture fills ${share.toFixed(2)} of the window`,
  ].filter(Boolean);
}

const page = await site.open(FIRST_EXAMPLE, { reducedMotion: "reduce" });

for (const link of LINKS) {
  test(link, async () => {
    await page.goto("about:blank");
    await page.goto(site.url + link);
    if (link.includes("lesson=")) await page.getByText(/^Page 1 of/).waitFor();
    await atRest(page);
    await page.locator("[data-stage] svg").first().waitFor();
    const found = [];
    for (const [width, height] of SCREENS) {
      await page.setViewportSize({ width, height });
      await page.evaluate(async () => {
        for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
      });
      found.push(...(await page.evaluate(faults)).map((fault) => `${width}×${height}: ${fault}`));
    }
    assert.deepEqual(found, []);
  });
}

test("the curve of every genetic algorithm, and of three lanes in Present, is a whole chart", async () => {
  const genetic = solvers.filter(({ name }) => /gga|island/.test(name));
  assert.equal(genetic.length, 4);
  const links = genetic.map(({ problem, name }) => `#problem=${problem}&solver=${name}&${INSTANCES[problem]}&step=5`);
  for (const link of [...links, "#solver=gga-cgt&generator=triplets&lane2=seed:2&lane3=seed:3&step=5&present=1"]) {
    await page.goto("about:blank");
    await page.goto(site.url + link);
    await atRest(page);
    for (const [width, height, least] of [[1366, 660, 130], [1920, 1080, 240]]) {
      await page.setViewportSize({ width, height });
      const box = await page.locator("[data-curve]").boundingBox();
      assert.ok(box.height >= least && box.y + box.height <= height, `${link} at ${width}: ${JSON.stringify(box)}`);
    }
  }
});
