// @ts-check

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, succeeds } from "./commands.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** @returns {Promise<string | undefined>} */
async function installedBrowser() {
  const { chromium } = await import("@playwright/test");
  const onPath = (process.env["PATH"] ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [chromium.executablePath(), ...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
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
    succeeds("apt-get", ["install", "-y", "-qq", "chromium"], {
      DEBIAN_FRONTEND: "noninteractive",
    });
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
