// The exact solvers on the 1615 classic instances.

import { library, solve } from "./support/library.mjs";
import { isChosen } from "./support/timing.mjs";

const SOLVERS = ["auto", ...["l2", "ls", "l0", "value"].map((criterion) => `geom-bp --set diving=${criterion}`)].filter(isChosen);

/**
 * @param {string} what
 * @param {{ family: string, optimal: boolean, seconds: number }[]} results
 */
function row(what, results) {
  const times = results.map((result) => result.seconds).sort((a, b) => a - b);
  const proved = results.filter((result) => result.optimal);
  return {
    Solver: what,
    Proved: `${proved.length} of ${results.length}`,
    "Of Hard28": proved.filter((result) => result.family === "hard28").length,
    Seconds: times.reduce((sum, time) => sum + time).toFixed(1),
    "Median, ms": (1000 * times[times.length >> 1]).toFixed(2),
    "Slowest, s": times[times.length - 1].toFixed(2),
  };
}

export function measure() {
  const instances = library();
  return SOLVERS.filter(() => instances.length > 0).map((solver) =>
    row(`\`${solver}\``, instances.map((known) => ({ ...known, ...solve(known.file, `--solver ${solver} --time-limit 60`) }))),
  );
}
