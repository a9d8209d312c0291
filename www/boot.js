// What has to work without the wasm: saying why it did not start, and keeping the site offline.

/** A module whose one function returns a SIMD vector. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

function whyItFailed() {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    return "This browser is too old for Packscope, or has WebAssembly switched off. It takes Chrome 117, Firefox 121, Safari 16.4 or later.";
  }
  if (origin === "null" && location.protocol !== "file:") {
    return "The page around this one keeps Packscope from loading its program. Open it in a tab of its own, or give its frame the sandbox permission allow-same-origin.";
  }
  if (location.protocol === "file:") return "Packscope needs a web server, and cannot run from a file.";
  return "Packscope could not be downloaded or started. Check the connection, and reload the page.";
}

function sayItFailed() {
  const waiting = document.getElementById("waiting");
  if (waiting) {
    waiting.setAttribute("role", "alert");
    waiting.textContent = whyItFailed();
  }
}

addEventListener("error", sayItFailed, true);
addEventListener("unhandledrejection", sayItFailed);

// The solver worker starts only once the page's program runs. Its download need not wait for that.
const workers = document.querySelector("meta[name=workers]")?.getAttribute("content");
fetch(`${workers}/worker_bg.wasm`).then((response) => response.arrayBuffer()).catch(() => {});

/** For the page's program. Whoever edits code will run it, so the interpreter is fetched too. */
function loadEditor() {
  fetch(`${workers}/code/interpreter_bg.wasm`).then((response) => response.arrayBuffer()).catch(() => {});
  return import(new URL(`${workers}/code/editor.js`, document.baseURI).href);
}
Object.assign(window, { loadEditor });

/** A new build takes this page's place at once, unless the visitor has begun to use it. */
function followUpdates() {
  let isUntouched = navigator.serviceWorker.controller !== null;
  for (const type of ["pointerdown", "keydown", "drop"]) addEventListener(type, () => (isUntouched = false), true);
  navigator.serviceWorker.addEventListener("controllerchange", () => isUntouched && location.reload());
}

try {
  followUpdates();
  // Left until the first run is on the stage, so that the offline copy does not compete with it.
  addEventListener("TrunkApplicationStarted", () => setTimeout(async () => {
    await navigator.serviceWorker.register("service-worker.js").then((site) => site.update()).catch(() => {});
  }, 1500));
} catch {
  // Plain http, a private window or a sandboxed frame: the site works, but only online.
}
