// @ts-check

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, succeeds } from "./commands.mjs";

/** These have no window of their own to draw, which halves the work of most browser tests. */
const HEADLESS_SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/**
 * @param {string[]} names
 * @returns {string[]}
 */
function onPath(names) {
  return (process.env["PATH"] ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
}

/** @returns {Promise<string | undefined>} */
async function installedBrowser() {
  const { chromium } = await import("@playwright/test");
  const places = [
    ...onPath(HEADLESS_SHELLS),
    chromium.executablePath(),
    ...onPath(NAMES),
    ...USUAL_PLACES,
  ];
  return places.find((path) => existsSync(path));
}

/**
 * The path of a Chromium: the one in `TINKY_BROWSER`, one already installed, Debian's package
 * when we are root, or Playwright's download.
 * @returns {Promise<string>}
 */
export async function findBrowser() {
  const chosen = process.env["TINKY_BROWSER"];
  if (chosen)
    return existsSync(chosen) ? chosen : fail(`TINKY_BROWSER is ${chosen}, which does not exist.`);
  let browser = await installedBrowser();
  if (!browser && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    succeeds("apt-get", ["update", "-qq"]);
    for (const name of ["chromium-headless-shell", "chromium"]) {
      const env = { DEBIAN_FRONTEND: "noninteractive" };
      if (succeeds("apt-get", ["install", "-y", "-qq", name], env)) break;
    }
    browser = await installedBrowser();
  }
  if (!browser) {
    succeeds("playwright", ["install", "chromium"]);
    browser = await installedBrowser();
  }
  return (
    browser ??
    fail("No Chromium could be found or installed. Set TINKY_BROWSER to the path of one.")
  );
}
