// After one visit, the site opens whatever its host does.

import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { serve } from "../../scripts/file-server.mjs";
import { SITE, atRest, press, startSite } from "./harness.mjs";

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

/** Visits a copy of the site, on a host that says its answers vary. `host.fault` makes it fail. */
async function visited(context) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  fs.cpSync(SITE, folder, { recursive: true });
  const host = await serve(folder, { prefix: "/a/b/", headers: { vary: "Origin" }, intercept: (...both) => host.fault?.(...both) });
  const page = await site.open("", { serviceWorkers: "allow", wait: false });
  context.after(() => (host.close(), fs.rmSync(folder, { recursive: true }), page.context().close()));
  await page.goto(host.url);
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

test("with its host failing, silent or down", async (context) => {
  const { host, page } = await visited(context);
  for (const fault of [(_, response) => response.writeHead(503).end("Unavailable"), () => true, undefined]) {
    host.fault = fault ?? void host.close();
    await works(await opened(page, `${host.url}index.html?from=mail`), OLD);
  }
});

test("after an update that was cut off, and then after a whole one", async (context) => {
  const { folder, host, page } = await visited(context);
  release(folder);
  const cutOff = new Promise((resolve) => {
    host.fault = (request, response) => request.url.endsWith("reader_bg.wasm") && (resolve(), response.destroy());
  });
  await works(await opened(page, host.url), OLD);
  await cutOff;
  await works(await opened(page, host.url), OLD);

  host.fault = undefined;
  await page.keyboard.press("ArrowRight");
  const later = await opened(page, host.url);
  while (!later.workers().some((worker) => worker.url().includes(NEXT))) await later.waitForTimeout(100);
  host.close();
  await works(later, NEXT);
  await works(page, OLD);
});
