import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { watchDownloads } from "./support/downloads.ts";
import { sitemapPaths } from "./support/site.ts";

const htmlBudget = 40_000;
const scriptBudget = 30_000;

test("each page's HTML is within budget", () => {
  // The deck is ten chapters in one page.
  const paths = sitemapPaths().filter((path) => path !== "/fetch/slides/");
  const sizes = paths.map((path) => ({
    path,
    bytes: gzipSync(readFileSync(`dist${path}index.html`)).length,
  }));
  expect(sizes.length).toBeGreaterThan(40);
  expect(sizes.filter(({ bytes }) => bytes > htmlBudget)).toEqual([]);
});

// One page of each kind. The playground is left out because it is an open editor.
for (const path of [
  "/",
  "/tinky/guards/",
  "/sheets/unions/",
  "/errors/",
  "/exercises/",
  "/fetch/slides/",
]) {
  test(`${path} loads no more script than its budget`, async ({ page }) => {
    const downloads: Promise<Buffer>[] = [];
    page.on("response", (response) => {
      if (response.headers()["content-type"]?.includes("javascript"))
        downloads.push(response.body());
    });
    const downloadsEnded = watchDownloads(page);
    await page.goto(path);
    await downloadsEnded();
    const inline = await page.locator("script:not([src], [type*=json])").allTextContents();
    const scripts = [inline.join("\n"), ...(await Promise.all(downloads))];
    const bytes = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0);
    test.info().annotations.push({ type: "gzipped script", description: `${bytes} bytes` });
    expect(downloads.length).toBeGreaterThan(0);
    expect(bytes).toBeLessThanOrEqual(scriptBudget);
  });
}
