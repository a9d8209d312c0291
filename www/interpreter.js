// Gives a worker `interpret`. The interpreter is downloaded by the first call, which waits for it:
// a solver's step cannot be put off halfway.

/** @typedef {{ initSync: (from: { module: WebAssembly.Module }) => void, interpret: (call: Uint8Array) => Uint8Array }} Glue */

const worker = /** @type {{ script: string, interpret: Glue["interpret"], interpreterGlue: () => Glue, reportUse: (...files: string[]) => void }} */ (/** @type {unknown} */ (self));
/** @type {WebAssembly.Module | undefined} */
let compiled;
/** @type {Glue | undefined} */
let interpreter;

/**
 * Tells offline.js, in the page, that these files were downloaded and should be kept.
 * @param {string[]} files
 */
worker.reportUse = (...files) => {
  // A sandboxed frame has no origin, and so no offline copy.
  if (origin !== "null") new BroadcastChannel("packscope-used").postMessage(files);
};

function download() {
  const [glue, program] = ["interpreter.js", "interpreter_bg.wasm"].map((name) => new URL(`code/${name}`, worker.script).href);
  importScripts(glue);
  const request = new XMLHttpRequest();
  request.open("GET", program, false);
  request.responseType = "arraybuffer";
  request.send();
  worker.reportUse(glue, program);
  return new WebAssembly.Module(request.response);
}

/** @param {Uint8Array} call */
worker.interpret = (call) => {
  compiled ??= download();
  try {
    if (!interpreter) (interpreter = worker.interpreterGlue()).initSync({ module: compiled });
    return interpreter.interpret(call);
  } catch {
    // Its memory is in an unknown state, so the next call gets a new one.
    interpreter = undefined;
    return new Uint8Array();
  }
};
