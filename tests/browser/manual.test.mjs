// The published manual: its links lead somewhere, and its examples open.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { atRest, SITE, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

const reader = await site.open("manual/", { wait: false });
const names = fs.readdirSync(path.join(SITE, "manual")).filter((name) => name.endsWith(".html") && !["print.html", "toc.html", "404.html"].includes(name));
const pages = new Map(await Promise.all(names.map(async (name) => [`${site.url}manual/${name}`, await reader.evaluate(async (name) => {
  const page = new DOMParser().parseFromString(await (await fetch(name)).text(), "text/html");
  const address = (one) => new URL(one.getAttribute("href") ?? one.getAttribute("src"), new URL(name, location.href)).href;
  return { ids: [...page.querySelectorAll("[id]")].map((one) => one.id), links: [...page.querySelectorAll("main a[href], main img")].map(address) };
}, name)])));
const links = [...pages].flatMap(([from, { links }]) => links.filter((to) => to.startsWith("http://127.0.0.1")).map((to) => ({ from, to })));
const isExample = ({ to }) => to.startsWith(`${site.url}#`);

test("every link and picture of the manual leads to a file and a heading that exist", () => {
  const broken = links.filter((link) => !isExample(link)).filter(({ to }) => {
    const [file, heading] = to.split("#");
    return heading ? !pages.get(file)?.ids.includes(heading) : !fs.existsSync(path.join(SITE, file.replace(site.url, "")));
  });
  assert.ok(links.length > 100);
  assert.deepEqual(broken, []);
});

test("every example of the manual opens without an error", async () => {
  const examples = new Set(links.filter(isExample).map(({ to }) => to.slice(site.url.length)));
  assert.ok(examples.size >= 10);
  for (const example of examples) {
    const page = await site.open(example, { wait: false });
    await (example.includes("view=hand") ? page.locator(".hand-stage").waitFor() : atRest(page));
    assert.deepEqual(await page.getByRole("alert").filter({ visible: true }).allInnerTexts(), [], example);
    await page.context().close();
  }
});
