// Gives a worker `interpret`. The interpreter is downloaded by the first call, which waits for it:
// a solver's step cannot be put off halfway.

/** @typedef {{ initSync: (from: { module: WebAssembly.Module }) => void, interpret: (call: Uint8Array) => Uint8Array }} Glue */

const worker = /** @type {{ script: string, interpret: Glue["interpret"], interpreterGlue: () => Glue }} */ (/** @type {unknown} */ (self));
/** @type {WebAssembly.Module | undefined} */
let compiled;
/** @type {Glue | undefined} */
let interpreter;

function download() {
  importScripts(new URL("code/interpreter.js", worker.script));
  const request = new XMLHttpRequest();
  request.open("GET", new URL("code/interpreter_bg.wasm", worker.script), false);
  request.responseType = "arraybuffer";
  request.send();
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
