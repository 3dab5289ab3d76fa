import { setTimeout } from "node:timers/promises";
import { expect, type Page, type Request } from "@playwright/test";

/** In milliseconds. */
const QUIET_TIME = 500;

/**
 * Call it before the page is opened. The function that it gives waits until the page has loaded and
 * its requests have ended. Playwright's own wait for an idle network happens once for a document,
 * and never ends if a slow processor leaves a pause between two requests before `load`.
 */
export function watchDownloads(page: Page): () => Promise<void> {
  const unfinished = new Set<Request>();
  let started = 0;
  page.on("request", (request) => {
    // The end of a request from a document that has gone may never be reported.
    if (request.isNavigationRequest()) unfinished.clear();
    if (request.url().startsWith("http")) unfinished.add(request);
    started++;
  });
  page.on("requestfinished", (request) => unfinished.delete(request));
  page.on("requestfailed", (request) => unfinished.delete(request));

  async function activity(): Promise<{ unfinished: string[]; newlyStarted: number }> {
    const [urls, before] = [[...unfinished].map((request) => request.url()), started];
    await page.evaluate(() => new Promise((idle) => requestIdleCallback(idle)));
    await setTimeout(QUIET_TIME);
    return { unfinished: urls, newlyStarted: started - before };
  }

  return async () => {
    await page.waitForLoadState("load");
    await expect
      .poll(activity, { intervals: [0], timeout: 60_000 })
      .toEqual({ unfinished: [], newlyStarted: 0 });
  };
}
