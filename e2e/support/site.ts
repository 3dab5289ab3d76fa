import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

/** The path of every page in the built site's sitemap. */
export function sitemapPaths(folder = "dist"): string[] {
  const sitemap = readFileSync(`${folder}/sitemap-0.xml`, "utf8");
  return [...sitemap.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => new URL(url!).pathname);
}

/** Collects console errors, exceptions, failed requests and requests to another origin. */
export function watchForTrouble(page: Page): string[] {
  const trouble: string[] = [];
  let origin: string | undefined;
  page.on("console", (message) => {
    if (message.type() === "error") trouble.push(`console: ${message.text()}`);
  });
  page.on("pageerror", (error) => trouble.push(`exception: ${error.message}`));
  page.on("requestfailed", (request) => {
    // Ending a finished worker is reported as a failed load of its blob.
    if (!request.url().startsWith("blob:")) trouble.push(`failed: ${request.url()}`);
  });
  page.on("response", (response) => {
    if (response.status() >= 400) trouble.push(`${response.status()}: ${response.url()}`);
  });
  page.on("request", (request) => {
    const url = new URL(request.url());
    if (!url.protocol.startsWith("http")) return;
    origin ??= url.origin;
    if (url.origin !== origin) trouble.push(`another origin: ${url}`);
  });
  return trouble;
}

/** WCAG 2.2 AA violations on the page as it stands, one line each. `rules` narrows the audit. */
export async function axeViolations(page: Page, rules?: string[]): Promise<string[]> {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  if (rules) axe.withRules(rules);
  else axe.withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]);
  const { violations } = await axe.analyze();
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`),
  );
}

/** How far the page can be scrolled sideways, in pixels. */
export function sidewaysScroll(page: Page): Promise<number> {
  return page.evaluate(async () => {
    await document.fonts.ready;
    return document.documentElement.scrollWidth - document.documentElement.clientWidth;
  });
}

/** How many pages the browser prints. */
export async function pagesOnPaper(page: Page, format = "A4"): Promise<number> {
  const pdf = await page.pdf({ format });
  return pdf.toString("latin1").match(/\/Type \/Page\b/g)!.length;
}

/** Types into the real search box, and gives the links of the results once they are there. */
export async function search(page: Page, query: string): Promise<Locator> {
  const dialog = page.getByRole("dialog", { name: "Search" });
  if (!(await dialog.isVisible()))
    await page.getByRole("button", { name: "Search", exact: true }).click();
  await dialog.getByRole("searchbox").fill(query);
  await expect(dialog.getByRole("status")).toContainText(`for “${query}”`);
  return dialog.getByRole("link");
}
