// How long each solver takes with a time limit of one second, on instances at the limits of size and
// with the settings that make its steps longest. The variable ONLY chooses rows.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isChosen } from "./support/timing.mjs";

const BINARY = process.env.PACKSCOPE ?? "target/release/packscope";
const FINE = "capacity=4000000000000 smallest=100000000000 largest=2000000000000";
const RULES = "nf ff bf wf nfd ffd bfd wfd harmonic sum-of-squares full-bin rule".split(" ");
const EQUAL = "capacity=100000 smallest=7 largest=8";
const SEARCHES = ["mbs", "mbs threshold=100000000"];
const ISLANDS = ["island", "island threshold=100000000"];

/** @type {[string, string, string[]][]} The problem, the generator with its settings, and the solvers with theirs. */
const CASES = [
  ["classic", `uniform n=1000000 ${FINE}`, [...RULES, "gga-cgt population=20", "auto"]],
  ["classic", `uniform n=1000000 ${EQUAL}`, ["gga-cgt population=20", "geom-bp", "auto"]],
  ["classic", "triplets n=999999", ["gga-cgt population=20", "geom-bp", "auto"]],
  ["classic", `uniform n=100000 ${FINE}`, [...SEARCHES, "gga-cgt", "auto"]],
  ["classic", "triplets n=36000", [...SEARCHES, "gga-cgt"]],
  ["classic", "triplets n=19998", ISLANDS],
  ["classic", `uniform n=20000 ${FINE}`, ISLANDS],
  ["classic", `uniform n=2000 ${FINE}`, ["island islands=200", "gga-cgt population=10000", "geom-bp", "auto"]],
  ["stock", "order n=1000000", ["ffd", "auto"]],
  ["fragment", "p3 n=1000000", ["g-plus", "auto"]],
  ["fragment", `p2 n=1000000 ${FINE}`, ["g-plus", "auto"]],
  ["fragment", `p2 n=32000 ${FINE}`, ["b3-g-plus", "gga", "auto"]],
  ["temporal", "cloud n=300000", ["ff", "bf", "gga", "cg", "auto"]],
  ["temporal", "cloud n=1000000", ["ff", "ff order=random", "ff order=size", "bf", "wf", "balance", "consolidate", "rule", "gga population=20", "cg", "auto"]],
];

/**
 * @param {string[]} words
 * @param {string} recipe A name, and then its settings.
 */
function packscope(words, recipe) {
  const [name, ...settings] = recipe.split(" ");
  const all = [...words, name, ...settings.flatMap((setting) => ["--set", setting])];
  return execFileSync(BINARY, all, { encoding: "utf8", maxBuffer: 1 << 30, stdio: ["ignore", "pipe", "ignore"], timeout: 60_000 });
}

export function measure() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-limits-"));
  const file = path.join(folder, "instance.txt");
  const rows = CASES.flatMap(([problem, recipe, solvers]) => {
    const chosen = solvers.filter((solver) => isChosen(`${problem} ${recipe} ${solver}`));
    if (chosen.length > 0) fs.writeFileSync(file, packscope(["generate", "--problem", problem], recipe));
    return chosen.map((solver) => {
      const result = JSON.parse(packscope(["solve", file, "--problem", problem, "--time-limit", "1", "--json", "--solver"], solver));
      const instance = `${problem}: ${recipe.replace(FINE, "distinct sizes")}`;
      return { Instance: instance, Solver: solver, Seconds: result.seconds.toFixed(1), "Packed by": result.solver, Steps: result.steps };
    });
  });
  fs.rmSync(folder, { recursive: true });
  return rows;
}
