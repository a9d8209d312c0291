// Keeps one whole build, and opens that whatever the network does. The browser looks for a new build
// on each visit. It is stored completely or not at all, and its files are named after their content,
// so a page never meets a worker of another build.

/** @type {{ version: string, files: string[] }} Filled in by scripts/finish-site.mjs. */
const BUILD = { version: "", files: [] };

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `packscope ${scope.registration.scope} `;
const CACHE = PREFIX + BUILD.version;

/**
 * A host may say that an answer varies with the request's origin, but these files never do.
 * @param {Request | string} request
 * @param {string} [cacheName] Without it, any build will do.
 */
function stored(request, cacheName) {
  return caches.match(request, { cacheName, ignoreVary: true });
}

async function store() {
  const cache = await caches.open(CACHE);
  await cache.addAll(BUILD.files.map((file) => new Request(file, { cache: "no-cache" })));
  // A release that lands halfway through would leave a page whose files are not here.
  if (!(await (await stored("./", CACHE))?.text())?.includes(BUILD.version)) {
    await caches.delete(CACHE);
    throw new Error("the site changed while it was being stored");
  }
  await scope.skipWaiting();
}

/** Keeps the whole build before this one too, for tabs that still show it. */
async function dropOldBuilds() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  const pages = await Promise.all(others.map((name) => stored("./", name)));
  const kept = others.filter((_, index) => pages[index]).at(-1);
  await Promise.all(others.filter((name) => name !== kept).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const path = request.url.slice(scope.registration.scope.length).split(/[?#]/)[0];
  const wanted = ["", "index.html"].includes(path) ? "./" : request;
  return (await stored(wanted, CACHE)) ?? (await stored(wanted)) ?? (/\/(code|results)\//.test(path) ? fetchAndStore(request) : fetch(request));
}

/**
 * The editor, the interpreter and our results are stored only for those who use them.
 * @param {Request} request
 */
async function fetchAndStore(request) {
  const response = await fetch(request);
  if (response.ok) await (await caches.open(CACHE)).put(request, response.clone()).catch(() => {});
  return response;
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOldBuilds()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(scope.registration.scope)) event.respondWith(answer(request));
});
