// Runs the models of peers.py.

import { spawnSync } from "node:child_process";

export const SECONDS = 3;
/** For starting Python and building the model. */
const GRACE = 4;

/** @typedef {{ objective: number | null, optimal: boolean, seconds: number }} Result */

/**
 * A model that overruns its limit is stopped, and counts as having found nothing.
 * @param {string} model
 * @param {string} file
 * @returns {Result}
 */
export function python(model, file) {
  const args = [`${import.meta.dirname}/peers.py`, model, file, String(SECONDS)];
  const { error, status, stdout, stderr } = spawnSync("python3", args, { encoding: "utf8", timeout: 1000 * (SECONDS + GRACE) });
  if (error && "code" in error && error.code === "ETIMEDOUT") return { objective: null, optimal: false, seconds: SECONDS + GRACE };
  if (status !== 0) throw error ?? new Error(stderr);
  return JSON.parse(stdout);
}

/** @param {Result} result */
export const cell = ({ objective, optimal, seconds }) => `${objective ?? "none"}${optimal ? " ✓" : ""}, ${seconds.toFixed(seconds < 1 ? 3 : 1)} s`;
