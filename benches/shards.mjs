// A study in eight shards under GNU parallel, killed halfway, resumed and merged.

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BINARY, packscope } from "../tests/browser/harness.mjs";

/** Its eight variants differ most in cost, and a plain split gives each shard one of them. */
const STUDY = "islands";
const SHARDS = ["1", "2", "3", "4", "5", "6", "7", "8"];

/** @param {string[]} args */
const rows = (args) => packscope(["study", "--report", "csv", ...args]).replace(/,[\d.]+(,[0-9a-f]{16},)/g, "$1");

/** @param {string} file */
const runs = (file) => (fs.existsSync(file) ? (fs.readFileSync(file, "utf8").match(/^run: .*\n/gm) ?? []) : []);

/**
 * @param {string[]} flags
 * @param {string} whole The rows of one uninterrupted run.
 */
async function split(flags, whole) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "packscope-"));
  const files = SHARDS.map((shard) => path.join(cwd, shard));
  const command = [BINARY, "study", STUDY, "--threads", "1", ...flags, "--shard", "{}/8", "--out", "{}", ":::", ...SHARDS];
  const start = () => spawn("parallel", command, { cwd, stdio: "ignore" });
  const all = whole.trim().split("\n").length - 1;
  const first = start();
  const ended = once(first, "exit");
  while (first.exitCode === null && files.flatMap(runs).length < all / 2) await sleep(20);
  // It passes the signal on to its jobs.
  first.kill("SIGTERM");
  await ended;
  const before = files.flatMap(runs).length;
  await once(start(), "exit");
  const seconds = files.map((file) => runs(file).reduce((sum, line) => sum + Number(line.split(" ")[7]), 0));
  if (before === all || rows(["--merge", ...files]) !== whole) throw new Error("the shards were not cut short, or gave other rows");
  fs.rmSync(cwd, { recursive: true });
  const mean = seconds.reduce((sum, one) => sum + one) / seconds.length;
  return { Split: flags[0] ?? "plain", "Killed after": `${before} of ${all} runs`, "Slowest shard ÷ mean": (Math.max(...seconds) / mean).toFixed(2) };
}

export async function measure() {
  const whole = rows([STUDY]);
  return [await split([], whole), await split(["--balanced"], whole)];
}
