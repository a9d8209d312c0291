import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { serve } from "../../scripts/file-server.mjs";
import { SITE, atRest, press, startSite } from "./harness.mjs";

const isStored = (page, version) =>
  page.evaluate(async (version) => {
    const registration = await navigator.serviceWorker.ready;
    const isDone = async () =>
      (await caches.keys()).some((name) => name.endsWith(version)) &&
      !registration.installing && !registration.waiting && registration.active.state === "activated";
    while (!(await isDone())) await new Promise((resolve) => setTimeout(resolve, 50));
  }, version);

/** Turns a copy of the site into a later release, whose workers have another folder. */
function release(folder, old, next) {
  fs.renameSync(path.join(folder, `workers-${old}`), path.join(folder, `workers-${next}`));
  for (const name of ["index.html", "service-worker.js"]) {
    const file = path.join(folder, name);
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll(old, next));
  }
}

test("a copy of the site updates whole, and then reloads with no server", async (context) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  fs.cpSync(SITE, folder, { recursive: true });
  const [site, host] = [await startSite(), await serve(folder, { prefix: "/a/b/" })];
  context.after(() => (host.close(), fs.rmSync(folder, { recursive: true }), site.close()));
  const [old, next] = [fs.readdirSync(folder).find((name) => name.startsWith("workers-")).slice(8), "0123456789abcdef"];

  const page = await site.open("", { serviceWorkers: "allow", wait: false });
  await page.goto(host.url);
  await isStored(page, old);
  release(folder, old, next);
  const later = await page.context().newPage();
  await later.goto(host.url);
  await atRest(later);
  assert.match(later.workers()[0].url(), new RegExp(next));
  await isStored(later, next);

  host.close();
  await press(page, "Learn");
  await page.getByRole("button", { name: "Glossary" }).waitFor();
  await later.reload();
  await atRest(later);
  await press(later, "Run to end");
  await later.getByText("✓ Optimal").waitFor();
  assert.match(later.workers()[0].url(), new RegExp(next));
  await press(later, "Learn");
  await later.getByRole("button", { name: "Glossary" }).waitFor();
});
