import { expect, type Page } from "@playwright/test";
import { test } from "./support/fixture-site.ts";

const token = (page: Page, text: string) => page.locator(`[data-h]:text-is("${text}")`).first();

test.beforeEach(({ page }) => page.goto("/"));

test("a mouse opens a hover, can move onto it, and closes it by leaving", async ({ page }) => {
  const popup = page.getByRole("tooltip");
  await token(page, "name").hover();
  await expect(popup.locator("code").first()).toHaveText("(property) Part.name: string");
  await expect(popup.locator("p")).toHaveText("What the label on the drawer says.");
  await page.clock.install();
  await popup.hover();
  await page.clock.runFor(1000);
  await expect(popup).toBeVisible();
  await page.mouse.move(0, 0);
  await expect(popup).toBeHidden();
});

test("the keyboard steps through a block that is one tab stop", async ({ page }) => {
  const popup = page.getByRole("tooltip");
  await page.locator(".tinky-copy").first().focus();
  await page.keyboard.press("Tab");
  await expect(page.locator("pre").first()).toBeFocused();
  const steps = [
    ["ArrowRight", "interface Part"],
    ["ArrowDown", "Part.name: string"],
    ["ArrowDown", "Part.teeth: number"],
    ["ArrowRight", "const cog: Part"],
    ["End", "Part.teeth: number"],
    ["ArrowLeft", "Part.name: string"],
    ["ArrowUp", "Part.teeth: number"],
  ] as const;
  for (const [key, hover] of steps) {
    await page.keyboard.press(key);
    await expect(popup).toContainText(hover);
    await expect(page.locator("[aria-live]")).toContainText(hover);
  }
  await page.keyboard.press("Escape");
  await expect(popup).toBeHidden();

  await page.keyboard.press("Home");
  await expect(popup).toContainText("interface Part");
  await page.keyboard.press("Tab");
  await expect(popup).toBeHidden();
  await expect(page.locator(".tinky-block").nth(1).locator(":focus")).toHaveCount(1);
});

test("after a click in the code, the arrow keys still scroll the page", async ({ page }) => {
  await page
    .locator("pre")
    .first()
    .click({ position: { x: 4, y: 4 } });
  await page.keyboard.press("ArrowDown");
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
});

test("each document stores a hover once, outside the code and its text", async ({ page }) => {
  const tables = await page.locator("[data-tinky-hovers]").allTextContents();
  expect(tables).toHaveLength(3);
  for (const table of tables) {
    const hovers = JSON.parse(table).map((hover: string[]) => hover.join());
    expect(new Set(hovers).size).toBe(hovers.length);
  }
  await token(page, "cog").hover();
  await expect(page.getByRole("tooltip")).toHaveText("const cog: Part");
  expect(await page.locator("main").ariaSnapshot()).not.toContain("(property)");
  await expect(page.locator("main .tinky-popup")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 480 } });

  test("a tap opens a hover, and a second tap or one elsewhere closes it", async ({ page }) => {
    const popup = page.getByRole("tooltip");
    for (const closer of [token(page, "cog"), page.locator("h1")]) {
      await token(page, "cog").tap();
      await expect(popup).toHaveText("const cog: Part");
      await closer.tap();
      await expect(popup).toBeHidden();
    }
  });

  test("a long hover stays on the screen and off its token", async ({ page }) => {
    const popup = page.getByRole("tooltip");
    const map = token(page, "map");
    for (const block of ["start", "center", "end"] as const) {
      await map.evaluate((element, block) => element.scrollIntoView({ block }), block);
      await map.tap();
      await expect(popup).toContainText("callbackfn");
      await expect(popup).toBeInViewport({ ratio: 1 });
      const [box, anchor] = [(await popup.boundingBox())!, (await map.boundingBox())!];
      expect(box.y >= anchor.y + anchor.height || box.y + box.height <= anchor.y).toBe(true);
      await map.tap();
    }
  });
});

test.describe("with a mouse beside a touch screen", () => {
  test.use({ hasTouch: true });

  test.beforeEach(async ({ page }) => {
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
  });

  test("a tap wins over a mouse that has just come to rest", async ({ page }) => {
    const popup = page.getByRole("tooltip");
    for (const underMouse of [page.locator("h1"), token(page, "name")]) {
      await underMouse.hover();
      await token(page, "cog").tap();
      await page.clock.runFor(1000);
      await expect(popup).toHaveText("const cog: Part");
      await token(page, "cog").tap();
    }
  });

  for (const opener of ["a tap", "a key"]) {
    test(`a hover that ${opener} opened outlasts a nudge of the mouse, but not a click`, async ({
      page,
    }) => {
      const popup = page.getByRole("tooltip");
      if (opener === "a tap") await token(page, "Part").tap();
      else await page.locator("pre").first().press("Home");
      await page.locator("h1").hover();
      await page.clock.runFor(1000);
      await expect(popup).toContainText("interface Part");
      await page.locator("h1").click();
      await expect(popup).toBeHidden();
    });
  }
});
