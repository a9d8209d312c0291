// Has the reader draw the gallery, in the place of a browser's worker. So its cards always show what
// this build's solvers and pictures give.
import fs from "node:fs";
import vm from "node:vm";

/** @typedef {{ blanks: [string, string][], files: [string, string][] }} Gallery */

/**
 * Works in the site's folder, on the reader as wasm-bindgen left it.
 * @param {string} folder Where the page will find the pictures.
 * @returns {Promise<Gallery>}
 */
export async function drawGallery(folder) {
  /** @type {{ Gallery: { Ok?: Gallery, Err?: { message: string } } }[]} */
  const replies = [];
  const worker = /** @type {{ postMessage: (reply: never) => void, onmessage: (event: { data: object }) => void }} */ (/** @type {unknown} */ (globalThis));
  worker.postMessage = (reply) => replies.unshift(reply);
  const start = vm.runInThisContext(`${fs.readFileSync("reader.js", "utf8")}; wasm_bindgen`);
  await start({ module_or_path: fs.readFileSync("reader_bg.wasm") });
  worker.onmessage({ data: { Gallery: folder } });
  const { Ok: gallery, Err: error } = replies[0].Gallery;
  if (!gallery) throw new Error(`the gallery cannot be drawn: ${error?.message}`);
  return gallery;
}
