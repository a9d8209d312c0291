// The README's animation, from the built site: `node scripts/animation.mjs docs/explore.png`.

import fs from "node:fs";
import zlib from "node:zlib";
import { atRest, startSite } from "../tests/browser/harness.mjs";

const RUN = "#solver=gga-cgt&generator=triplets&n=48&instance-seed=120";
const VIEWPORT = { width: 1180, height: 620 };
/** @type {[string, number][]} Each frame's keys, and its tenths of a second. */
const FRAMES = [
  ["step=0", 20],
  ["step=1", 20],
  ["step=13", 15],
  ["step=36", 25],
  ["step=36&pick=12.0&move=2", 10],
  ["step=36&pick=12.0&move=6", 20],
  ["step=36&pick=12.0&move=21", 10],
  ["step=36&pick=12.0&move=42", 20],
  ["step=36&pick=12.0&move=47", 30],
];

/** @param {number[]} numbers */
const words = (...numbers) => Buffer.concat(numbers.map((number) => Buffer.from(number.toString(16).padStart(8, "0"), "hex")));

/** @type {(name: string, ...parts: Buffer[]) => Buffer} */
const chunk = (name, ...parts) => {
  const body = Buffer.concat([Buffer.from(name), ...parts]);
  return Buffer.concat([words(body.length - 4), body, words(zlib.crc32(body))]);
};

/** @type {(png: Buffer, name: string) => Buffer} The data of all chunks of one kind. */
const contents = (png, name) => {
  const parts = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString("latin1", at + 4, at + 8) === name) parts.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  return Buffer.concat(parts);
};

const site = await startSite();
const animation = [];
for (const [index, [keys, tenths]] of FRAMES.entries()) {
  const page = await site.open(`${RUN}&${keys}`, { viewport: VIEWPORT, reducedMotion: "reduce" });
  await page.locator(keys.includes("pick") ? ".board svg" : "[data-stage] svg").first().waitFor();
  await atRest(page);
  const png = await page.screenshot();
  const pixels = zlib.deflateSync(zlib.inflateSync(contents(png, "IDAT")), { level: 9 });
  if (index === 0) animation.push(png.subarray(0, 8), chunk("IHDR", contents(png, "IHDR")), chunk("acTL", words(FRAMES.length, 0)));
  const control = words(Math.max(0, 2 * index - 1), VIEWPORT.width, VIEWPORT.height, 0, 0, (tenths << 16) + 10);
  animation.push(chunk("fcTL", control, Buffer.alloc(2)), index === 0 ? chunk("IDAT", pixels) : chunk("fdAT", words(2 * index), pixels));
}
fs.writeFileSync(process.argv[2] ?? "docs/explore.png", Buffer.concat([...animation, chunk("IEND")]));
await site.close();
