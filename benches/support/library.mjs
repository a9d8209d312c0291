// The user's copy of the 1615 classic instances, with their known optima.

import fs from "node:fs";
import { data, packscope } from "../../tests/browser/harness.mjs";

/** @typedef {{ family: string, file: string, optimum: number }} Known */

/** @returns {Known[]} None where the data is absent. */
export function library() {
  const folder = data("classic");
  if (!folder) console.log("The classic instances are absent; docs/results.md says where they go.");
  const lines = folder ? fs.readFileSync(`${folder}/optima.csv`, "utf8").trim().split("\n") : [];
  const [headings = [], ...rows] = lines.map((line) => line.split(","));
  return rows.map((row) => {
    const [family, name, optimum] = ["family", "name", "optimum"].map((key) => row[headings.indexOf(key)]);
    return { family, file: `${folder}/${family}/${name}.txt`, optimum: Number(optimum) };
  });
}

/**
 * @param {string} file
 * @param {string} flags
 * @returns {{ objective: number, lower_bound: number, optimal: boolean, stop: string, seconds: number }}
 */
export function solve(file, flags) {
  return JSON.parse(packscope(["solve", file, "--json", "--threads", "1", ...flags.split(" ")]));
}
