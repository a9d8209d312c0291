// The page's side of the offline copy. The service worker stores what every visit needs. The extras
// (the editor, the interpreter and the papers' results) are added once they are used, or all at once.

const buildFolder = document.querySelector("meta[name=workers]")?.getAttribute("content") ?? "";

/** @param {string} name */
function inBuildFolder(name) {
  return new URL(`${buildFolder}/${name}`, document.baseURI).href;
}

/** Has the service worker store the site, waits until it is done, and returns the cache of this page's build. */
async function offlineCopy() {
  const site = await navigator.serviceWorker.register("service-worker.js");
  // This fails while the host is away, and then the copy that is here will do.
  await site.update().catch(() => {});
  const worker = site.installing ?? site.waiting;
  while (worker && !["activated", "redundant"].includes(worker.state)) {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  const name = `packscope ${site.scope} ${buildFolder.replace("workers-", "")}`;
  if (!(await caches.match("./", { cacheName: name, ignoreVary: true }))) throw new Error("this build is not stored");
  return caches.open(name);
}

/**
 * @param {Cache} cache
 * @param {string} file
 */
async function keep(cache, file) {
  if (!(await cache.match(file, { ignoreVary: true }))) await cache.add(file);
}

/**
 * For the page's program. Resolves to nothing if all is kept, and otherwise to a sentence that says why not.
 * @param {(kept: number, all: number) => void} report Is told the progress, in bytes.
 */
async function keepEverything(report) {
  if (origin === "null" || !navigator.serviceWorker) {
    return "This browser cannot keep the site here. That takes an https address, in a window that is not private and a frame that is not sandboxed.";
  }
  try {
    const cache = await offlineCopy();
    /** @type {{ name: string, bytes: number }[]} */
    const extras = await (await cache.match(inBuildFolder("extras.json"), { ignoreVary: true }))?.json();
    const all = extras.reduce((sum, { bytes }) => sum + bytes, 0);
    let kept = 0;
    for (const { name, bytes } of extras) {
      report(kept, all);
      await keep(cache, inBuildFolder(name));
      kept += bytes;
    }
    return undefined;
  } catch (error) {
    if (error instanceof DOMException && error.name === "QuotaExceededError") {
      return "Not everything is kept, because this browser has no room left for the site. Free some space, and try again.";
    }
    return "Not everything is kept, because a file could not be downloaded or stored. Check the connection, and try again. If that does not help, reload the page.";
  }
}
Object.assign(window, { keepEverything });

/** A new build takes this page's place at once, unless the visitor has begun to use it. */
function followUpdates() {
  let isUntouched = navigator.serviceWorker.controller !== null;
  for (const type of ["pointerdown", "keydown", "drop"]) addEventListener(type, () => (isUntouched = false), true);
  navigator.serviceWorker.addEventListener("controllerchange", () => isUntouched && location.reload());
}

/** On a first visit the service worker sees no downloads yet, so whoever downloads an extra reports it here. */
function keepWhatIsUsed() {
  // Left until the first run is on the stage, so that the offline copy does not compete with it.
  const started = new Promise((resolve) => addEventListener("TrunkApplicationStarted", () => setTimeout(resolve, 1500)));
  /** @type {Promise<Cache | undefined>} */
  let copy = started.then(offlineCopy).catch(() => undefined);
  new BroadcastChannel("packscope-used").onmessage = (/** @type {MessageEvent<string[]>} */ { data }) => {
    // Another tab may show another build. Files are kept one after the other, so none is downloaded twice.
    for (const file of data.filter((file) => file.startsWith(inBuildFolder("")))) {
      copy = copy.then(async (cache) => (cache && (await keep(cache, file).catch(() => {})), cache));
    }
  };
}

try {
  followUpdates();
  keepWhatIsUsed();
} catch {
  // Plain http, a private window or a sandboxed frame: the site works, but only online.
}
