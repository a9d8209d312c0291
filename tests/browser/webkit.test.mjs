// What differs between engines, in WebKit. The stored links are in pinned.test.mjs.

import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { serve } from "../../scripts/file-server.mjs";
import { SITE, packscope } from "./harness.mjs";
import { NO_WEBKIT, startWebKit } from "./webkit.mjs";

describe("in WebKit", { skip: NO_WEBKIT }, () => {
  let host, page;
  before(async () => ([host, page] = await Promise.all([serve(SITE), startWebKit()])));
  after(() => (host.close(), page.close()));

  const atRest = () => page.waitForFunction(() => location.hash.includes(`&check=${document.querySelector(".page")?.dataset.resting}`) && location.hash);
  const open = (link) => page.goto(host.url + link).then(atRest);
  const press = (name) =>
    page.click((name) => {
      const named = (button) => (button.getAttribute("aria-label") ?? button.textContent) === name && button.getClientRects().length > 0;
      const button = [...document.querySelectorAll("button")].find(named);
      button?.scrollIntoView({ block: "nearest" });
      const box = button?.getBoundingClientRect();
      return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, name);

  test("a run that is played and paused replays on the command line", async () => {
    await open("#solver=gga-cgt&generator=triplets&n=120");
    await press("Play");
    await page.waitForFunction(() => /generation ([3-9]|\d\d)/.test(document.querySelector(".figures").textContent));
    await press("Pause");
    const link = await atRest();
    assert.equal(JSON.parse(packscope(["replay", link, "--json"])).digest, new URLSearchParams(link).get("check"));
  });

  test("a lesson's answer is that of its run, and the next page follows", async () => {
    await open("#lesson=fit");
    await press(await page.waitForFunction(() => document.querySelector(".lesson > button.primary")?.textContent));
    const stated = await page.waitForFunction(() => document.querySelector(".answer strong")?.textContent);
    assert.ok((await page.evaluate(() => document.querySelector(".theatre").textContent)).includes(stated), stated);
    await press("Next");
    await page.waitForFunction(() => document.body.textContent.includes("Page 2 of"));
  });

  test("an export has its name, its type and the command line's text", async () => {
    await open("#name=job&solver=ffd&capacity=10&items=5,4,4,3,2,2&step=6");
    // The browser itself would ask where to save it.
    await page.evaluate(() => {
      HTMLAnchorElement.prototype.click = async function () {
        const blob = await (await fetch(this.href)).blob();
        window.saved = [this.download, blob.type.split(";")[0], await blob.text()];
      };
    });
    await press("Export");
    await press("Packing as CSV");
    const native = packscope(["solve", "-", "--solver", "ffd", "--capacity", "10", "--export", "packing-csv"], "5,4,4,3,2,2");
    assert.deepEqual(await page.waitForFunction(() => window.saved), ["job-packing.csv", "text/csv", native.replace(/^\uFEFF/, "")]);
  });

  test("in presenter mode a press lands on what is drawn under it", async () => {
    await open("#solver=island&generator=triplets&n=60&present=1&step=8");
    await page.click(() => {
      const box = document.querySelector("[data-stage] [data-open='4']")?.getBoundingClientRect();
      return box && { x: box.right - 12, y: box.bottom - 12 };
    });
    assert.equal(await page.waitForFunction(() => new URLSearchParams(location.hash).get("open")), "4");
    // The curve works out its step from the pointer's position.
    await page.click(() => {
      const box = document.querySelector(".plot-area .axis").getBoundingClientRect();
      return { x: box.x + 1, y: box.y + box.height / 2 };
    });
    await page.waitForFunction(() => location.hash.includes("&step=0&"));
  });
});
