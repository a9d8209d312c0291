// A plain file server on loopback: `node scripts/file-server.mjs FOLDER PORT`.

import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
};

/**
 * Serves `folder` under `prefix`, which starts and ends with a slash. Port 0 picks a free one.
 * A request for which `intercept` returns anything true is left to that.
 * @param {string} folder
 * @param {{ port?: number, prefix?: string, headers?: Record<string, string>, intercept?: (...both: Parameters<http.RequestListener>) => unknown }} [options]
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(folder, { port = 0, prefix = "/", headers = {}, intercept } = {}) {
  const root = path.resolve(folder);
  const server = http.createServer(async (request, response) => {
    if (intercept?.(request, response)) return;
    try {
      const wanted = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = path.join(root, wanted.slice(prefix.length), wanted.endsWith("/") ? "index.html" : "");
      if (!wanted.startsWith(prefix) || !file.startsWith(root + path.sep)) throw new Error("outside");
      const body = await fs.readFile(file);
      const type = TYPES[path.extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, "cache-control": "no-cache", ...headers }).end(body);
    } catch {
      response.writeHead(404, headers).end("Not found");
    }
  });
  await new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", () => resolve(null)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${address.port}${prefix}`, close };
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const [folder = "dist", port = "8080"] = process.argv.slice(2);
  const { url } = await serve(folder, { port: Number(port) });
  console.log(`Packscope is at ${url} (Ctrl-C stops it)`);
}
