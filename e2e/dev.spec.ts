import { expect, test } from "@playwright/test";
import { collection, createSite, fence } from "../test/support/astro-site.ts";

const snippet = (claim: string) =>
  fence("ts", 'import { part } from "../part";', `part; // => ${claim}`);

const pages = {
  "src/content/entry.md": "/notes/entry/",
  "src/content/rich.mdx": "/notes/rich/",
  "src/pages/page.md": "/page/",
};

let site: ReturnType<typeof createSite>;
let server: Awaited<ReturnType<typeof site.dev>>;

test.beforeAll(async () => {
  const documents = Object.keys(pages).map((file) => [file, snippet("boolean")]);
  site = createSite({
    ...collection,
    ...Object.fromEntries(documents),
    "src/part.ts": "export let part = 1;",
  });
  server = await site.dev();
});

test.afterAll(async () => {
  await server?.stop();
  site.remove();
});

for (const [file, path] of Object.entries(pages)) {
  test(`a problem in ${file} shows at its snippet, and clears on save`, async ({ page }) => {
    test.slow();
    const eventually = expect.configure({ timeout: 60_000 });
    const problems = page.locator("#snippet-1 .tinky-problems");
    let listening = false;
    page.on("request", (request) => (listening &&= !request.isNavigationRequest()));
    page.on("console", (line) => (listening ||= line.text() === "[vite] connected."));
    async function save(changes: Record<string, string>) {
      await eventually.poll(() => listening).toBe(true);
      site.write(changes);
    }

    await page.goto(server.origin + path);
    await eventually(problems).toContainText(`${file}:3:`);

    await save({ [file]: snippet("number") });
    await eventually(page.locator(".tinky-claim")).toHaveText("// => number");
    await eventually(problems).toHaveCount(0);

    await save({ "src/part.ts": 'export let part = "cog";' });
    await eventually(problems).toContainText("string");
    await save({ "src/part.ts": "export let part = 1;" });
    await eventually(
      page.locator("#snippet-1:not(:has(.tinky-problems)) .tinky-copy"),
    ).toBeVisible();
  });
}
