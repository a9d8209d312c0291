// The command line's time and peak memory as the items, VMs or generations grow tenfold.

import { spawn } from "node:child_process";
import fs from "node:fs";
import { BINARY } from "../tests/browser/harness.mjs";

/** @type {[string, string, string, number[]][]} What grows, what the method needs, the link, the sizes. */
const SERIES = [
  ["FFD, items", "n log n", "#solver=ffd&generator=uniform&n=", [10_000, 100_000, 1_000_000]],
  ["BFD, items", "n log n", "#solver=bfd&generator=uniform&n=", [10_000, 100_000, 1_000_000]],
  ["GGA-CGT, items (10 generations)", "n log n to n²", "#solver=gga-cgt&generations=10&generator=triplets&n=", [99, 999, 9999]],
  ["GGA-CGT, generations (200 items)", "linear", "#solver=gga-cgt&generator=uniform&n=200&smallest=30&instance-seed=3&generations=", [50, 500, 5000]],
  ["First Fit, VMs (over the same 30 days)", "n log n", "#problem=temporal&solver=ff&generator=cloud&days=30&n=", [10_000, 100_000, 1_000_000]],
];

/**
 * The result, and the peak memory in MB, as last seen while it ran. Linux only.
 * @param {string} link
 * @returns {Promise<{ seconds: number, steps: number, peak: number }>}
 */
async function run(link) {
  const child = spawn(BINARY, ["replay", link, "--json"], { stdio: ["ignore", "pipe", "inherit"] });
  let [peak, output] = [0, ""];
  // The read fails once the program has ended, which leaves the peak as it is.
  const look = () => fs.readFile(`/proc/${child.pid}/status`, "utf8", (_, status = "") => {
    peak = Math.max(peak, Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1000);
  });
  const timer = setInterval(look, 1);
  for await (const chunk of child.stdout) output += chunk;
  clearInterval(timer);
  return { ...JSON.parse(output), peak };
}

export async function measure() {
  const rows = [];
  for (const [name, needs, link, sizes] of SERIES) {
    const cells = [];
    for (const size of sizes) {
      const { seconds, peak } = await run(link + size);
      // The shortest runs can end before their memory is seen.
      const memory = peak >= 1 ? `, ${Math.round(peak)} MB` : "";
      cells.push(`${size}: ${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms${memory}`);
    }
    rows.push({ "What grows": name, "The method needs": needs, Small: cells[0], "× 10": cells[1], "× 100": cells[2] });
  }
  return rows;
}
