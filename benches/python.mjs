// The 1615 classic instances from Python, beside other libraries.

import { execFileSync } from "node:child_process";
import { data } from "../tests/browser/harness.mjs";
import { library, solve } from "./support/library.mjs";

export function measure() {
  const instances = library();
  if (instances.length === 0) return [];
  const seconds = instances.reduce((sum, { file }) => sum + solve(file, "--solver auto").seconds, 0);
  const args = [`${import.meta.dirname}/support/from_python.py`, String(data("classic"))];
  const rows = JSON.parse(execFileSync("python3", args, { encoding: "utf8" }));
  return [...rows, { Library: "The command line, solving time alone", Instances: instances.length, Seconds: seconds.toFixed(2) }];
}
