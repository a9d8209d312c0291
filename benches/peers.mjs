// Packscope beside other packers, on the first instance of each classic family, and on one long list.

import fs from "node:fs";
import { firstFitDecreasing } from "bin-packer";
import { packscope } from "../tests/browser/harness.mjs";
import { library, solve } from "./support/library.mjs";
import { cell, python, SECONDS } from "./support/peers.mjs";
import { least } from "./support/timing.mjs";

const LONG_LIST = 100_000;

/**
 * @param {string} text An instance in BPPLIB's format.
 * @returns {import("./support/peers.mjs").Result}
 */
function binPacker(text) {
  const [, capacity, ...sizes] = text.trim().split(/\s+/).map(Number);
  const begun = performance.now();
  const { bins } = firstFitDecreasing(sizes, (size) => size, capacity);
  return { objective: bins.length, optimal: false, seconds: (performance.now() - begun) / 1000 };
}

export async function measure() {
  const firsts = library().filter((known, index, all) => known.family !== all[index - 1]?.family);
  /** @type {import("./run.mjs").Row[]} */
  const rows = firsts.map(({ file, optimum }) => ({
    Instance: file.replace(/.*\/|\.txt$/g, ""),
    Optimum: optimum,
    "Packscope `auto`": cell(solve(file, `--time-limit ${SECONDS}`)),
    "CP-SAT": cell(python("cp-sat", file)),
    "Arc flow on HiGHS": cell(python("arc-flow", file)),
    "`bin-packer` FFD": cell(binPacker(fs.readFileSync(file, "utf8"))),
  }));
  const text = packscope(["generate", "uniform", "--set", `n=${LONG_LIST}`]);
  const ours = () => JSON.parse(packscope(["solve", "-", "--solver", "ffd", "--json"], text));
  const seconds = await least(3, () => ours().seconds);
  const long = { "Packscope `auto`": `\`ffd\`: ${cell({ ...ours(), seconds })}`, "`bin-packer` FFD": cell(binPacker(text)) };
  return [...rows, { Instance: `${LONG_LIST} uniform items`, ...long }];
}
