// WebKitGTK, driven over WebDriver on a display of its own.

import { spawn } from "node:child_process";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE = Number(process.env.PACKSCOPE_PATIENCE ?? 90_000);

/** Why WebKit cannot be tested here, if it cannot. */
export const NO_WEBKIT = process.platform !== "linux" && "WebKitGTK's driver is for Linux";

async function freePort() {
  const probe = net.createServer();
  await new Promise((resolve) => probe.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {net.AddressInfo} */ (probe.address());
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/**
 * Asks until the answer is anything true, and returns that.
 * @param {() => Promise<any>} ask
 * @param {string} what
 */
async function poll(ask, what) {
  for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(20)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`WebKit never came to ${what}`);
}

/**
 * While a page loads, the driver sometimes loses a script's result. The script is then asked again.
 * @param {Error} error
 */
function unlessLost(error) {
  if (!error.message.includes("Could not parse script result")) throw error;
}

export async function startWebKit() {
  const port = await freePort();
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" };
  const command = ["-a", "-s", "-screen 0 1440x1000x24", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`];
  const driver = spawn("xvfb-run", command, { env, detached: true, stdio: "ignore" });
  const stop = () => void process.kill(-Number(driver.pid));
  /** @type {(method: string, path: string, body?: object) => Promise<any>} */
  const call = async (method, path, body) => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const session = await poll(() => call("GET", "/status").catch(() => null), "start")
    .then(() => call("POST", "/session", { capabilities: {} }))
    .catch((error) => (stop(), Promise.reject(error)));
  /** @type {(path: string, body: object) => Promise<any>} */
  const post = (path, body) => call("POST", `/session/${session.sessionId}/${path}`, body);
  /** @type {(script: Function, argument?: unknown) => Promise<any>} */
  const evaluate = (script, argument = null) => post("execute/sync", { script: `return (${script})(arguments[0])`, args: [argument] });
  await post("window/rect", { width: 1400, height: 950 });
  return {
    evaluate,
    /** @type {(script: Function) => Promise<any>} */
    waitForFunction: (script) => poll(() => evaluate(script).catch(unlessLost), String(script)),
    /** @param {string} url */
    async goto(url) {
      await post("url", { url: "about:blank" });
      await post("url", { url });
    },
    /**
     * Presses the pointer at the point that `find` gives, once it gives one.
     * @param {(argument: any) => { x: number, y: number } | undefined} find
     * @param {unknown} [argument]
     */
    async click(find, argument) {
      const { x, y } = await poll(() => evaluate(find, argument), `${find} of ${argument}`);
      const actions = [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
      await post("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    close: () => call("DELETE", `/session/${session.sessionId}`).finally(stop),
  };
}
