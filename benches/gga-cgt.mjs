// The time that GGA-CGT takes for the 1615 classic instances, by how its runs end.

import { library, solve } from "./support/library.mjs";

export function measure() {
  const results = library().map((known) => ({ ...known, ...solve(known.file, "--solver gga-cgt") }));
  return ["bound", "generations"].map((stop) => {
    const own = results.filter((result) => result.stop === stop);
    return {
      "Ended by": stop,
      Runs: own.length,
      Optimal: own.filter((result) => result.objective === result.optimum).length,
      Seconds: Math.round(own.reduce((sum, result) => sum + result.seconds, 0)),
    };
  });
}
