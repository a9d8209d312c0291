// Several stock lengths: `auto` on every public instance, and beside arc flow on HiGHS on each family's first.

import fs from "node:fs";
import { data } from "../tests/browser/harness.mjs";
import { solve } from "./support/library.mjs";
import { cell, python, SECONDS } from "./support/peers.mjs";
import { isChosen } from "./support/timing.mjs";

export function measure() {
  const folder = data("stock");
  if (!folder) console.log("The instances with several stock lengths are absent; docs/results.md says where they go.");
  const families = folder ? fs.readdirSync(folder).filter((name) => !name.includes(".") && isChosen(name)) : [];
  return families.map((family) => {
    const files = fs.readdirSync(`${folder}/${family}`).sort().map((name) => `${folder}/${family}/${name}`);
    const results = files.map((file) => solve(file, `--time-limit ${SECONDS}`));
    return {
      Family: family,
      Proved: `${results.filter((one) => one.optimal).length} of ${files.length}`,
      "Largest gap": `${Math.max(...results.map((one) => 100 * (one.objective / one.lower_bound - 1))).toFixed(3)}%`,
      "Mean seconds": (results.reduce((sum, one) => sum + one.seconds, 0) / files.length).toFixed(2),
      "The first: `auto`": cell(results[0]),
      "Arc flow on HiGHS": cell(python("stock", files[0])),
    };
  });
}
