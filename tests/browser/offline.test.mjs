// After one visit, the site opens whatever its host does.

import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { serve } from "../../scripts/file-server.mjs";
import { FIRST_EXAMPLE, ROOT, SITE, atRest, press, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

const OLD = fs.readdirSync(SITE).find((name) => name.startsWith("workers-")).slice(8);
const NEXT = "0123456789abcdef";

async function isStored(page, version) {
  const isDone = async (version) => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    return (await caches.keys()).some((name) => name.endsWith(version)) && !installing && !waiting && active.state === "activated";
  };
  while (!(await page.evaluate(isDone, version))) await page.waitForTimeout(50);
}

/**
 * Visits a copy of the site, on a host that says its answers vary. `host.fault` makes it fail.
 * The service worker's script is held back until `early` is done with the page.
 */
async function visited(context, early) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  fs.cpSync(SITE, folder, { recursive: true });
  const host = await serve(folder, { prefix: "/a/b/", headers: { vary: "Origin" }, intercept: (...both) => host.fault?.(...both) });
  const page = await site.open(FIRST_EXAMPLE, { serviceWorkers: "allow", wait: false });
  context.after(() => (host.close(), fs.rmSync(folder, { recursive: true }), page.context().close()));
  const held = [];
  host.fault = (request, response) => request.url.endsWith("service-worker.js") && held.push(response);
  await page.goto(host.url + FIRST_EXAMPLE);
  await early?.(page, host);
  host.fault = undefined;
  for (const response of held) response.writeHead(200, { "content-type": "text/javascript" }).end(fs.readFileSync(path.join(folder, "service-worker.js")));
  await isStored(page, OLD);
  return { folder, host, page };
}

/** Turns a copy of the site into a later release, whose workers have another folder. */
function release(folder) {
  fs.renameSync(path.join(folder, `workers-${OLD}`), path.join(folder, `workers-${NEXT}`));
  for (const file of ["index.html", "service-worker.js"].map((name) => path.join(folder, name))) {
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll(OLD, NEXT));
  }
}

async function works(page, version) {
  await atRest(page);
  assert.match(page.workers()[0].url(), new RegExp(version));
  await press(page, "Learn");
  await page.getByRole("button", { name: "Glossary" }).waitFor();
}

async function opened(page, url) {
  const other = await page.context().newPage();
  await other.goto(url);
  return other;
}

async function keeps(page, ...files) {
  const has = async (file) => Boolean(await caches.match(file, { ignoreVary: true }));
  for (const file of files) while (!(await page.evaluate(has, `workers-${OLD}/${file}`))) await page.waitForTimeout(50);
}

const CODE = "#solver=rule&capacity=10&items=6,7,3,4&step=4";
const paper = (name) => `#view=study&study=${name}`;

async function runsCode(page) {
  await page.waitForSelector(".cm-content");
  await atRest(page, { solver: "rule", step: "4" });
}

const showsResults = (page) => page.getByText(/^Conclusions of .* that hold here/).waitFor();

test("with its host failing, silent or down", async (context) => {
  const { host, page } = await visited(context);
  for (const fault of [(_, response) => response.writeHead(503).end("Unavailable"), () => true, undefined]) {
    host.fault = fault ?? void host.close();
    await works(await opened(page, `${host.url}index.html?from=mail${FIRST_EXAMPLE}`), OLD);
  }
});

test("after an update that was cut off, and then after a whole one", async (context) => {
  const { folder, host, page } = await visited(context);
  release(folder);
  const cutOff = new Promise((resolve) => {
    host.fault = (request, response) => request.url.endsWith("reader_bg.wasm") && (resolve(), response.destroy());
  });
  await works(await opened(page, host.url + FIRST_EXAMPLE), OLD);
  await cutOff;
  await works(await opened(page, host.url + FIRST_EXAMPLE), OLD);

  host.fault = undefined;
  await page.keyboard.press("ArrowRight");
  const later = await opened(page, host.url + FIRST_EXAMPLE);
  while (!later.workers().some((worker) => worker.url().includes(NEXT))) await later.waitForTimeout(100);
  host.close();
  await works(later, NEXT);
  await works(page, OLD);
});

test("what a first visit used before the service worker ran is kept, and nothing else", async (context) => {
  const { host, page } = await visited(context, async (page, host) => {
    await page.goto(host.url + CODE);
    await runsCode(page);
    await page.goto(host.url + paper("byholm-p1"));
    await showsResults(page);
    assert.equal(await page.evaluate(() => navigator.serviceWorker.controller), null);
  });
  await keeps(page, "code/editor.js", "code/interpreter.js", "code/interpreter_bg.wasm", "results/byholm-p1.results");
  host.close();
  await runsCode(await opened(page, host.url + CODE));
  await showsResults(await opened(page, host.url + paper("byholm-p1")));
  await (await opened(page, host.url + paper("byholm-p2"))).getByText("could not be downloaded").waitFor();
});

test("Keep everything says when it fails, and then keeps everything, also over an update", async (context) => {
  const { folder, host, page } = await visited(context);
  host.fault = (request, response) => request.url.endsWith("byholm-p2.results") && response.writeHead(503).end();
  await press(page, "Share");
  await press(page, "Keep everything for offline");
  await page.getByText("Not everything is kept").waitFor();
  host.fault = undefined;
  await press(page, "Keep everything for offline");
  await page.getByText("Everything is kept. Packscope now works").waitFor();
  await keeps(page, ...fs.readdirSync(path.join(ROOT, "results")).map((name) => `results/${name}`));

  release(folder);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await isStored(page, NEXT);
  host.close();
  const later = await opened(page, host.url + CODE);
  await runsCode(later);
  assert.match(later.workers()[0].url(), new RegExp(NEXT));
  await showsResults(await opened(page, host.url + paper("byholm-p2")));
});

test("a teacher's own files are never served from the offline copy", async (context) => {
  const { folder, page } = await visited(context);
  for (const name of ["course/code/rule.star", "course/results/marks.txt", "workers-2024/code/a.txt"]) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    // The first release kept such a file, and its copy may still be there.
    await page.evaluate(async (name) => (await caches.open((await caches.keys())[0])).put(name, new Response("stale")), name);
    for (const text of ["first", "second"]) {
      fs.writeFileSync(path.join(folder, name), text);
      assert.equal(await page.evaluate(async (name) => (await fetch(name)).text(), name), text);
    }
  }
});
