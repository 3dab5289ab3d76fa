import { expect, test } from "@playwright/test";
import { toFragment } from "../src/playground/editor/share-link.ts";
import {
  chapter,
  claims,
  edit,
  expectVerdict,
  firstSnippet,
  openPlayground,
  textOf,
  write,
} from "./support/live.ts";

const playground = "[data-playground] figure";

test("the editor answers questions", async ({ page }) => {
  const figure = await openPlayground(page);

  await test.step("an empty claim shows the answer, and can be filled in", async () => {
    await write(figure, "const pair = [1, 'a'] as const; // =>");
    await expect(figure.locator(".tinky-fill")).toContainText('readonly [1, "a"]');
    await figure.getByRole("button", { name: "Fill it in" }).click();
    await expect(claims(figure, "holds")).toHaveText('// => readonly [1, "a"]');
  });

  await test.step("a false claim is corrected, over several lines if need be", async () => {
    const members = ["first", "second", "third", "fourth", "fifth"].map((name) => `${name}: ""`);
    await write(figure, `const wide = { ${members.join(", ")} }; // => number // remark`);
    await figure.getByRole("button", { name: "Correct the claim" }).click();
    await expectVerdict(figure, "holds");
    expect(await textOf(figure)).toContain("\n//   fifth: string;\n// } // remark");
  });

  await test.step("types show on hover and from the keyboard", async () => {
    await write(figure, "function twice(n: number) { return [n, n]; }");
    await expectVerdict(figure, "holds");
    await figure.getByText("twice").hover();
    await expect(page.locator(".tinky-live-hover")).toHaveText(
      "function twice(n: number): number[]",
    );
    await page.keyboard.press("Escape");
    await expect(page.locator(".tinky-live-hover")).toHaveCount(0);
    for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("ControlOrMeta+i");
    await expect(page.locator(".tinky-live-hover")).toHaveText("(parameter) n: number");
  });

  await test.step("members are suggested", async () => {
    await write(figure, "const hobbit = { breakfasts: 2 };\nhobbit");
    await page.keyboard.type(".br");
    await page.getByRole("option", { name: "breakfasts" }).click();
    expect(await textOf(figure)).toContain("hobbit.breakfasts");
  });

  await test.step("Twoslash's queries and emit are shown", async () => {
    await write(figure, "const a = 1;\n//    ^?\nlet b = a;\n//  ^?");
    await expect(figure.locator(".tinky-query")).toHaveText(["const a: 1", "let b: number"]);
    await write(figure, "// @showEmit\nexport const a: number = 1;");
    await expect(figure.locator(".tinky-emit")).toHaveText("export const a = 1;");
  });

  await test.step("markup in a message stays text", async () => {
    await write(figure, 'const tag = "<img src=x>"; // => number');
    await expect(figure.locator(".tinky-problem samp")).toContainText('"<img src=x>"');
    await expect(figure.locator(".tinky-note img")).toHaveCount(0);
  });
});

test("a link carries the code, which is not run until the reader asks", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const code = "const tag = <b />;\ntag.key; // => string | null\n6 * 7; // => VALUE 42";
  const figure = await openPlayground(page);
  await figure.getByLabel("File type").selectOption("tsx");
  await write(figure, code);
  await expectVerdict(figure, "holds");
  await figure.getByRole("button", { name: "Copy link" }).click();
  await expect(figure.getByRole("button", { name: "Copied" })).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = await context.newPage();
  await other.goto(link);
  const shared = other.locator(playground);
  await expectVerdict(shared, "waiting");
  expect(await textOf(shared)).toBe(code);
  await expect(claims(shared, "holds")).toHaveText("// => string | null");
  await shared.getByRole("textbox").press("Enter");
  await expectVerdict(shared, "waiting");
  await expect(other.locator("iframe")).toHaveCount(0);

  await shared.getByRole("button", { name: "Run it" }).click();
  await expectVerdict(shared, "holds");
  await expect(other.locator("iframe")).toHaveCount(1);

  await other.goto(`/playground/${toFragment({ code: "1 + 1; // => VALUE 2", language: "ts" })}`);
  await expectVerdict(shared, "waiting");
});

test("a damaged link says so", async ({ page }) => {
  const fragment = toFragment({ code: "const answer = 42;", language: "ts" });
  await page.goto(`/playground/${fragment.slice(0, -6)}`);
  await expect(page.getByRole("alert")).toContainText("This link is damaged");
  await expectVerdict(page.locator(playground), "holds");
});

test("an edited example opens in the playground", async ({ page }) => {
  await page.goto(chapter);
  const figure = await edit(firstSnippet(page));
  await write(figure, "const moved = true; // => true");
  const popup = page.waitForEvent("popup");
  await figure.getByRole("link", { name: "Open in the playground" }).click();
  await expect(claims((await popup).locator(playground), "holds")).toHaveText("// => true", {
    timeout: 60_000,
  });
});
