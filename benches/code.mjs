// Best Fit as a student's rule, on 5000 items in the browser.

import { atRest } from "../tests/browser/harness.mjs";
import { least, replay, untilRest } from "./support/timing.mjs";

const LINK = "#solver=rule&code=example:best-fit&generator=weibull&n=5000";

/** The size of every wasm memory that a worker makes from now on. */
function watchMemories() {
  const { Instance } = WebAssembly;
  /** @type {WebAssembly.Memory[]} */
  const memories = [];
  const watched = new Proxy(Instance, {
    construct(_, [module, imports]) {
      const instance = new Instance(module, imports);
      memories.push(/** @type {WebAssembly.Memory} */ (instance.exports.memory));
      return instance;
    },
  });
  Object.assign(WebAssembly, { Instance: watched });
  return memories;
}

/** @param {import("./run.mjs").Site} site */
export async function measure(site) {
  let megabytes = 0;
  const time = await least(3, async () => {
    const page = await site.open(LINK.replace(/rule&code=[^&]*/, "bf"));
    const memories = await page.workers()[0].evaluateHandle(watchMemories);
    await page.goto(site.url + LINK);
    await atRest(page, { solver: "rule" });
    const took = await untilRest(page, 5000);
    megabytes = await memories.evaluate((all) => all.reduce((sum, memory) => sum + memory.buffer.byteLength, 0) / 1e6);
    await page.context().close();
    return took;
  });
  return [{ "Natively, ms": Math.round(1000 * replay(LINK).seconds), "On the page, ms": Math.round(time), "The interpreter's memory, MB": megabytes.toFixed(0) }];
}
