// Keeps one whole build, and opens that whatever the network does. The browser looks for a new build
// on each visit. It is stored completely or not at all, and its files are named after their content,
// so a page never meets a worker of another build.

/** @type {{ version: string, files: string[], extras: string[] }} Filled in by scripts/finish-site.mjs. */
const BUILD = { version: "", files: [], extras: [] };
/** The folder of a build's workers. It also holds the extras: the editor, the interpreter and the papers' results. */
const BUILD_FOLDER = /^workers-([0-9a-f]{16})\//;

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `packscope ${scope.registration.scope} `;
const CACHE = PREFIX + BUILD.version;

/**
 * A host may say that an answer varies with the request's origin, but these files never do.
 * @param {Request | string} request
 * @param {string} cacheName
 */
function stored(request, cacheName) {
  return caches.match(request, { cacheName, ignoreVary: true });
}

/** @param {Request} request */
function pathOf(request) {
  return request.url.slice(scope.registration.scope.length).split(/[?#]/)[0];
}

async function otherBuilds() {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
}

/** This build's copies of the extras that an earlier one kept, so that an update takes nothing away. */
async function extrasInUse() {
  const requests = await Promise.all((await otherBuilds()).map(async (name) => (await caches.open(name)).keys()));
  const used = new Set(requests.flat().map((request) => pathOf(request).replace(BUILD_FOLDER, "")));
  return BUILD.extras.filter((name) => used.has(name)).map((name) => `workers-${BUILD.version}/${name}`);
}

async function store() {
  const files = [...BUILD.files, ...(await extrasInUse())];
  const cache = await caches.open(CACHE);
  await cache.addAll(files.map((file) => new Request(file, { cache: "no-cache" })));
  // A release that lands halfway through would leave a page whose files are not here.
  if (!(await (await stored("./", CACHE))?.text())?.includes(BUILD.version)) {
    await caches.delete(CACHE);
    throw new Error("the site changed while it was being stored");
  }
  await scope.skipWaiting();
}

/** Keeps the whole build before this one too, for tabs that still show it. */
async function dropOldBuilds() {
  const others = await otherBuilds();
  const pages = await Promise.all(others.map((name) => stored("./", name)));
  const kept = others.filter((_, index) => pages[index]).at(-1);
  await Promise.all(others.filter((name) => name !== kept).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * An extra is stored when it is first used, with the build that it belongs to.
 * @param {Request} request
 * @param {string} version
 */
async function fromBuildFolder(request, version) {
  const kept = await stored(request, PREFIX + version);
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok) await (await caches.open(PREFIX + version)).put(request, response.clone()).catch(() => {});
  return response;
}

/**
 * Any file that is no part of a build, such as a teacher's lesson, is left to the browser.
 * @param {Request} request
 */
function answer(request) {
  const path = pathOf(request);
  const version = BUILD_FOLDER.exec(path)?.[1];
  if (version) return fromBuildFolder(request, version);
  const file = ["", "index.html"].includes(path) ? "./" : path;
  return BUILD.files.includes(file) ? stored(file, CACHE).then((kept) => kept ?? fetch(request)) : undefined;
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOldBuilds()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const response = request.method === "GET" && request.url.startsWith(scope.registration.scope) && answer(request);
  if (response) event.respondWith(response);
});
