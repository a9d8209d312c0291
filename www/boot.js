// What has to work without the wasm: saying why it did not start, and starting the large downloads early.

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
  const files = ["interpreter_bg.wasm", "interpreter.js", "editor.js"].map((name) => new URL(`${workers}/code/${name}`, document.baseURI).href);
  const editor = import(files[2]);
  const interpreter = fetch(files[0]).then((response) => response.arrayBuffer());
  // offline.js hears this, and keeps the files.
  Promise.all([editor, interpreter]).then(() => new BroadcastChannel("packscope-used").postMessage(files)).catch(() => {});
  return editor;
}
Object.assign(window, { loadEditor });
