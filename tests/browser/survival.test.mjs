import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, packscope, press, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

const RUN = "#solver=gga-cgt&generator=triplets&n=201&generations=20";
const digestAtEnd = () => JSON.parse(packscope(["replay", RUN, "--json"])).digest;

/** Runs in the worker, which then dies after its third frame. */
function doom(how) {
  const post = self.postMessage.bind(self);
  let frames = 0;
  self.postMessage = (message) => {
    post(message);
    if (!message.Run?.Frames || ++frames !== 3) return;
    if (how === "killed") return self.close();
    setTimeout(() => { throw new WebAssembly.RuntimeError("unreachable"); });
  };
}

for (const how of ["killed", "crashed"]) {
  test(`a worker ${how} mid-run is replaced, and the run goes on from its step`, async () => {
    const page = await site.open(`${RUN}&step=10`);
    const faults = site.faults.length;
    await page.evaluate(() => {
      window.steps = [];
      const figures = document.querySelector(".figures");
      new MutationObserver(() => window.steps.push(Number(figures.textContent.split(" ").at(-1))))
        .observe(figures, { subtree: true, characterData: true, childList: true });
    });
    await page.workers()[0].evaluate(doom, how);
    await Promise.all([page.waitForEvent("worker"), press(page, "Play")]);
    assert.equal((await atRest(page, { step: "20" })).check, digestAtEnd());
    assert.ok((await page.evaluate(() => window.steps)).every((step) => step >= 10), "no step went back");
    site.faults.length = faults;
  });
}

test("rapid changes of settings never show a frame of an earlier run", async () => {
  const page = await site.open("#solver=ff&generator=uniform&n=250&step=250");
  const seen = await page.evaluate(async () => {
    const [seen, select] = [[], document.querySelector("select:has(option[value=ffd])")];
    const note = () => seen.push([select.value, document.querySelector(".figures").textContent]);
    const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    new MutationObserver(note).observe(document.querySelector(".figures"), { subtree: true, characterData: true, childList: true });
    for (let round = 0; round < 30; round++) {
      select.value = round % 2 ? "gga-cgt" : "nf";
      select.dispatchEvent(new Event("change", { bubbles: true }));
      await pause(round % 5 === 4 ? 150 : round % 5);
      document.querySelector("[aria-label='Run to end']").click();
      await pause(round % 3);
    }
    return seen;
  });
  assert.ok(seen.length > 0);
  for (const [solver, figures] of seen) assert.match(figures, solver === "nf" ? /item/ : /generation/);
  await atRest(page, { solver: "gga-cgt" });
});

test("a tab that paints nothing, as a hidden one does, keeps solving", async () => {
  const page = await site.open(RUN);
  await page.evaluate(() => {
    window.requestAnimationFrame = () => 0;
    document.querySelector(".play").click();
  });
  await page.waitForFunction(() => location.hash.includes("step=20"), null, { polling: 100 });
  assert.match(await page.evaluate(() => location.hash), new RegExp(digestAtEnd()));
});

for (const program of ["app", "worker"]) {
  test(`a failed download of ${program}.wasm says so`, async () => {
    const page = await site.open("#solver=mbs&generator=triplets");
    const faults = site.faults.length;
    await page.context().route(new RegExp(`${program}[^/]*\\.wasm$`), (route) => route.abort());
    await page.reload();
    assert.match(await page.getByRole("alert").innerText(), /could not be downloaded/);
    await page.context().close();
    site.faults.length = faults;
  });
}
