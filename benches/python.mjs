// The 1615 classic instances from Python, beside other libraries.

import { execFileSync } from "node:child_process";
import { data } from "../tests/browser/harness.mjs";
import { library } from "./support/library.mjs";

export function measure() {
  if (library().length === 0) return [];
  const args = [`${import.meta.dirname}/support/from_python.py`, String(data("classic"))];
  return JSON.parse(execFileSync("python3", args, { encoding: "utf8" }));
}
