// @ts-check
// These scripts run before anything is installed, on Node 20: plain JavaScript, and no imports but Node's.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command in the checkout, and tells whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @param {import("node:child_process").StdioOptions} [stdio]
 * @returns {boolean}
 */
export function succeeds(command, args, env = {}, stdio = "inherit") {
  // On Windows, npm and the tools it installs are batch files.
  const shell = process.platform === "win32" && command !== process.execPath;
  return (
    spawnSync(command, args, {
      cwd: root,
      stdio,
      shell,
      env: { ...process.env, ...env },
    }).status === 0
  );
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
