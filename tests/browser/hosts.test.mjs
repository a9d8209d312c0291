// Browsers and frames that hold the page back.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { serve } from "../../scripts/file-server.mjs";
import { download } from "./downloads.mjs";
import { FIRST_EXAMPLE, SITE, atRest, press, startSite } from "./harness.mjs";

const site = await startSite();
after(site.close);

const SIX = "#capacity=10&items=5,4,4,3,2,2&solver=ffd";

/** The site in a frame that has no origin of its own, as course platforms make them. */
async function sandboxed(context, headers, link) {
  const frame = (request, response) =>
    request.url === "/course" && response.end(`<!doctype html><iframe sandbox="allow-scripts" width="1200" height="700" src="/${link}"></iframe>`);
  const host = await serve(SITE, { headers, intercept: frame });
  context.after(host.close);
  const page = await (await site.browser.newContext()).newPage();
  await page.goto(`${host.url}course`);
  return page.frameLocator("iframe");
}

test("in a sandboxed frame it runs, lessons too, if its host lets other pages read it", async (context) => {
  const frame = await sandboxed(context, { "access-control-allow-origin": "*" }, "#lesson=fit");
  await press(frame, "Run Next Fit");
  await frame.getByText("It needs").waitFor();
});

test("there a paper's results open, and Keep everything says why it cannot", async (context) => {
  const frame = await sandboxed(context, { "access-control-allow-origin": "*" }, "#view=study&study=byholm-p1");
  await frame.getByText(/^Conclusions of .* that hold here/).waitFor();
  await press(frame, "Share");
  await press(frame, "Keep everything for offline");
  await frame.getByText("This browser cannot keep the site here").waitFor();
});

test("otherwise it names the sandbox", async (context) => {
  assert.match(await (await sandboxed(context, {}, SIX)).getByRole("alert").innerText(), /allow-same-origin/);
});

test("a browser without WebAssembly is told so", async () => {
  const page = await (await site.browser.newContext()).newPage();
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.url + FIRST_EXAMPLE);
  assert.match(await page.getByRole("alert").innerText(), /too old/);
});

test("the address catches up after the browser has refused to change it", async () => {
  const page = await site.open(SIX);
  await page.evaluate(() => {
    history.replaceState = () => {
      setTimeout(() => delete history.replaceState, 300);
      throw new DOMException("too many", "SecurityError");
    };
  });
  await press(page, "Step forward");
  await atRest(page, { step: "1" });
});

test("Share warns of a link that is too long to send, and offers it as a file", async () => {
  const sizes = Array.from({ length: 1500 }, (_, index) => 1 + ((index * index * 7919) % 997));
  const page = await site.open(`#solver=ffd&capacity=1000&name=%22%3Cb%3E&items=${sizes}`);
  await press(page, "Share");
  await page.getByText("Mail and chat programs may cut it").waitFor();
  const [link, file] = [await page.getByRole("textbox", { name: "Link" }).inputValue(), await download(page, "Save the link as a file")];
  const target = await page.evaluate((html) => new DOMParser().parseFromString(html, "text/html").querySelector("a").getAttribute("href"), file.text);
  assert.deepEqual([file.name, target], ["packscope-link.html", link]);
});
