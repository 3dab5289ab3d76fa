import { expect, test, type Page } from "@playwright/test";
import {
  chapter,
  claims,
  edit,
  exerciseOfChapter,
  expectVerdict,
  loadVerdicts,
  textOf,
  write,
} from "./support/live.ts";
import { axeViolations, watchForTrouble } from "./support/site.ts";
import { pathOf, verdicts } from "./support/verdicts.ts";

const key = "tinky:exercises";
const stored = (page: Page) => page.evaluate((key) => localStorage.getItem(key), key);

function partsOf(page: Page) {
  const section = page.locator(`#exercise-${exerciseOfChapter().id}`);
  return {
    section,
    answer: section.locator('[data-role="starter"]'),
    tests: section.locator('[data-role="tests"]'),
    badge: section.locator(".tinky-progress"),
  };
}

async function solve(page: Page) {
  const { answer, badge } = partsOf(page);
  await page.goto(chapter);
  await edit(answer, "fails");
  await write(answer, exerciseOfChapter().solution.code);
  await expect(badge).toHaveText("Solved");
}

test.beforeAll(loadVerdicts);

test("wrong answers and cheats fail, typing solves it, and progress outlives a reload", async ({
  page,
}) => {
  const trouble = watchForTrouble(page);
  const { id, starter, solution, wrong } = exerciseOfChapter();
  const { section, answer, tests, badge } = partsOf(page);
  await page.goto(chapter);
  await edit(answer, "fails");
  await expect(tests.locator(".cm-content")).toHaveAttribute("contenteditable", "false");

  for (const code of [wrong[0]!.code, starter.code.replace("unknown", "any")]) {
    await write(answer, code);
    await expectVerdict(answer, "fails");
    await expect(claims(tests, "fails").first()).toBeVisible();
  }
  for (const comment of ["// @ts-nocheck", "// @ts-ignore", "// @noErrors"]) {
    await write(answer, `${comment}\n${solution.code}`);
    await expectVerdict(answer, "fails");
    await expect(
      answer.locator(".tinky-problem").filter({ hasText: "does not solve an exercise" }),
    ).toBeVisible();
  }
  await write(answer, `${solution.code}\n/*`);
  await expectVerdict(answer, "fails");
  await expect(badge).toHaveText("Started");

  await answer.getByRole("button", { name: "Reset" }).click();
  await expect(badge).toBeHidden();
  await answer.getByRole("textbox").getByText("unknown", { exact: true }).dblclick();
  await page.keyboard.type("Glump | Cheese");
  await expect(section.getByRole("alert")).toContainText("Solved!");
  await expect(claims(tests, "holds")).toHaveCount(exerciseOfChapter().tests.claims.length);
  expect(await axeViolations(page)).toEqual([]);

  await page.reload();
  await expect(badge).toHaveText("Solved");
  await answer.getByRole("button", { name: "Continue" }).click();
  await expectVerdict(answer, "holds");
  expect(await textOf(answer)).toBe(solution.code);

  await page.goto("/exercises/");
  await expect(page.locator('[data-progress="solved"]')).toHaveAttribute("data-exercise", id);
  await expect(page.locator("[data-tally]").first()).toContainText(/^1 of \d+ solved/);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.reload();
    expect(await axeViolations(page)).toEqual([]);
  }
  expect(trouble).toEqual([]);
});

test("a solution can be edited, and is judged with the tests", async ({ page }) => {
  const { section, badge } = partsOf(page);
  const { tests, wrong } = exerciseOfChapter();
  await page.goto(chapter);
  await section.getByText("Solution", { exact: true }).click();
  const solution = await edit(section.locator('[data-role="solution"]'));
  await expect(solution.getByRole("status")).toContainText(`of ${tests.claims.length} claims`);
  await expect(badge).toBeHidden();
  await write(solution, wrong[0]!.code);
  await expect(solution.locator(".tinky-problem").first()).toContainText("Outside this code");
});

test("the list links to every exercise", async ({ page }) => {
  const expected = verdicts().documents.flatMap((document) =>
    document.exercises.map(({ id }) => `${pathOf(document)}#exercise-${id}`),
  );
  await page.goto("/exercises/");
  const links = await page
    .locator("[data-exercise] a")
    .evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  expect(links.sort()).toEqual(expected.sort());
  expect(links.length).toBeGreaterThanOrEqual(30);
});

test("with storage blocked, an exercise can be solved, and says it is not saved", async ({
  page,
}) => {
  const trouble = watchForTrouble(page);
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  });
  await solve(page);
  await expect(partsOf(page).section).toContainText("This browser is not storing anything");
  expect(trouble).toEqual([]);
});

test("damaged storage is replaced", async ({ page }) => {
  await page.goto("/exercises/");
  await page.evaluate((key) => localStorage.setItem(key, '{"version":1,"exerc'), key);
  await solve(page);
  const { id, solution } = exerciseOfChapter();
  expect(JSON.parse((await stored(page))!)).toEqual({
    version: 1,
    exercises: { [id]: { solved: true, draft: solution.code } },
  });
});

test("a newer format is never overwritten", async ({ page }) => {
  const newer = '{"version":2,"exercises":["another shape"]}';
  await page.goto("/exercises/");
  await page.evaluate(([key, text]) => localStorage.setItem(key!, text!), [key, newer]);
  await solve(page);
  await expect(partsOf(page).section).toContainText("saved by a newer version");
  expect(await stored(page)).toBe(newer);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the task and the solution read, on screen and in print", async ({ page }) => {
    const { section, answer, tests } = partsOf(page);
    const solution = section.locator('[data-role="solution"] > pre');
    await page.goto(chapter);
    await expect(answer).toBeVisible();
    await expect(tests).toBeVisible();
    await expect(section.locator("button, [data-role=wrong]")).toHaveCount(0);
    await expect(solution).toBeHidden();

    const height = async () => (await section.locator(".tinky-solution").boundingBox())!.height;
    const closed = await height();
    await page.emulateMedia({ media: "print" });
    expect(await height()).toBeGreaterThan(closed * 3);

    await page.emulateMedia({ media: "screen" });
    await section.getByText("Solution", { exact: true }).click();
    await expect(solution).toBeVisible();
  });
});
