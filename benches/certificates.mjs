// Certificates for the 1615 classic instances and for the hard sets, with both checkers.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { BINARY, ROOT, data } from "../tests/browser/harness.mjs";
import { library, solve } from "./support/library.mjs";

/**
 * @param {string} name
 * @param {string[]} files
 * @param {number} limit Seconds for solving, and as many again for the certificate.
 */
function row(name, files, limit) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  const jobs = files.map((file, index) => [file, path.join(folder, `${index}.json`)]);
  /** @param {(job: string[]) => boolean} succeeds */
  const pass = (succeeds) => {
    const begun = performance.now();
    return `${jobs.filter(succeeds).length} in ${((performance.now() - begun) / 1000).toFixed(0)} s`;
  };
  const cells = {
    Set: `${name} (${files.length})`,
    "Proved, with writing": pass(([file, out]) => solve(file, `--time-limit ${limit} --certificate ${out}`).optimal),
    "Accepted by `verify`": pass((job) => spawnSync(BINARY, ["verify", ...job]).status === 0),
    "By the second checker": name === "Standard" ? pass((job) => spawnSync("python3", [path.join(ROOT, "scripts/verify.py"), ...job]).status === 0) : "",
  };
  fs.rmSync(folder, { recursive: true });
  return cells;
}

export function measure() {
  const hard = ["ai", "ani", "gi", "newhard"].flatMap((name) => {
    const folder = data(`hard/${name}`);
    return folder ? [row(name, fs.readdirSync(folder).map((file) => path.join(folder, file)), 10)] : [];
  });
  return [row("Standard", library().map(({ file }) => file), 60), ...hard];
}
