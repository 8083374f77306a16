// The working behind the verdicts, the help, the printed page and the gallery.

import { readdirSync } from "node:fs";

import {
  cell,
  example,
  expect,
  expectAccessible,
  expectVerdicts,
  loadProblem,
  open,
  readJson,
  test,
  verdict,
} from "./support/index.js";
import { settled } from "./support/results.js";

const EXAMPLES = readdirSync(new URL("../../examples", import.meta.url)).map((file) =>
  readJson(`examples/${file}`),
);

const why = (page) => page.locator(".why");
const menuButton = (page) => page.getByRole("button", { name: "Examples" });
const menu = (page) => page.getByRole("navigation", { name: "Examples" });

async function openExample(page, name, changes = {}) {
  const problem = { ...example(name), ...changes };
  await open(page);
  await loadProblem(page, problem);
  await expect(page.getByText(problem.title).first()).toBeVisible();
  await settled(page);
}

test("the working is drawn only while open, and marks the offending entries", async ({ page }) => {
  await openExample(page, "buslowicz-rest");
  await expect(why(page)).toHaveCount(0);
  await verdict(page, "positivity").click();
  await expect(why(page)).toContainText("Kaczorek, Układy dodatnie z opóźnieniami, Theorem 2.2");
  await expect(why(page).locator(".boxed")).toHaveText(["−1", "−1", "−1"]);
  await cell(page, "A1", 2, 1).fill("-7");
  await expect(why(page).locator(".boxed")).toHaveText(["−7", "−1", "−1"]);
  await verdict(page, "positivity").click();
  await expect(why(page)).toHaveCount(0);
});

test("R is shown in blocks, with its pivots and monomial columns marked", async ({ page }) => {
  await openExample(page, "few-monomial-columns");
  await verdict(page, "reachability").click();
  const matrix = why(page).locator("table.is-matrix").first();
  await expect(matrix.locator("thead .starts-block")).toHaveText(["u1(0)", "u1(1)"]);
  await expect(matrix.locator("tbody tr")).toHaveText(["x1000111", "x2010010", "x3001001"]);
  await expect(matrix.getByRole("img", { name: "independent column" })).toHaveCount(3);
  await expect(matrix.locator(".boxed")).toHaveCount(3);
});

test("a switch turns the working's fractions into decimals", async ({ page }) => {
  await openExample(page, "buslowicz-history");
  await verdict(page, "steering").click();
  await why(page).getByRole("button", { name: "Fractions" }).click();
  await expect(why(page).locator("mfrac", { hasText: "378" })).toHaveCount(1);
  await why(page).getByRole("button", { name: "Decimals" }).click();
  await expect(why(page)).toContainText("=4.625");
  await expect(why(page).locator("mfrac")).toHaveCount(0);
});

test("a large matrix folds, and stays open while the numbers change", async ({ page }) => {
  await openExample(page, "fish-lake", { goal: { of: "state", steps: 80 } });
  await verdict(page, "reachability").click();
  await expect(why(page).locator("table.is-matrix")).toHaveCount(0);
  await why(page).getByRole("button", { name: "R80, 3×80" }).click();
  await expect(why(page).locator("table.is-matrix")).toHaveCount(1);
  await why(page).getByRole("button", { name: "Decimals" }).click();
  await expect(why(page).locator("table.is-matrix")).toContainText("0.36");
});

test("a deferred listing is computed on request", async ({ page }) => {
  const identity = Array.from({ length: 8 }, (_, i) => Array.from({ length: 8 }, (_, j) => +(i === j)));
  const system = { kind: "discrete", A: [identity], B: [identity] };
  await openExample(page, "buslowicz-rest", { system, goal: { of: "state", steps: 100 } });
  await verdict(page, "reachability").click();
  await why(page).getByRole("button", { name: /^Compute the matrix/ }).click();
  await expect(why(page).getByRole("button", { name: "R100, 8×800" })).toBeVisible();
});

test("help opens by keyboard and by mouse, and closes with Escape", async ({ page }) => {
  await open(page);
  const button = page.getByRole("button", { name: "Help: Target" });
  const note = page.locator(".help-note:popover-open");
  await button.press("Enter");
  await expect(note).toContainText("Where the system should be");
  await page.keyboard.press("Escape");
  await expect(note).toHaveCount(0);
  await expect(button).toBeFocused();
  await button.click();
  await expect(note).toBeInViewport({ ratio: 1 });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true });

  test("help opens by touch, and the working keeps to the screen's width", async ({ page }) => {
    await open(page);
    await page.getByRole("button", { name: "Help: Steps" }).tap();
    await expect(page.locator(".help-note:popover-open")).toBeInViewport({ ratio: 1 });
    await page.keyboard.press("Escape");
    await verdict(page, "steering").tap();
    await expect(why(page)).toContainText("The check by simulation");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

test("the printed page is the worked solution, with the title as text", async ({ page }) => {
  const title = "<img src=x> $x^2$ & żółć";
  await openExample(page, "buslowicz-rest", { title });
  await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
  await expect(page.getByRole("heading", { level: 2 })).toHaveText([
    "The problem",
    "Positivity",
    "Stability",
    "Transfer matrix and impulse response",
    "Frequency response",
    "The long run",
    "Reachability",
    "Steering with least energy",
    "Feedback",
  ]);
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("every example opens from the menu, and all of its working is typeset", async ({ page }) => {
  test.slow();
  await open(page);
  await expectVerdicts(page, { positivity: "yes", stability: "yes", reachability: "yes" });
  for (const { title, notes } of EXAMPLES) {
    await menuButton(page).click();
    await menu(page).getByRole("button", { name: title, exact: true }).click();
    await expect(page.getByText(notes).first()).toBeVisible();
    await settled(page);
    await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
    await expect(page.locator(".printed h1")).toHaveText(title);
    await expect(page.locator("merror"), title).toHaveCount(0);
    await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
  }
  await menuButton(page).click();
  await expect(menu(page).getByRole("button")).toHaveCount(EXAMPLES.length);
  await expect(menu(page).locator("[aria-current]")).toHaveText(EXAMPLES.at(-1).title);
});

for (const colorScheme of ["light", "dark"]) {
  test(`the working, the help and the gallery are accessible, ${colorScheme}`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await open(page);
    await settled(page);
    await verdict(page, "reachability").click();
    await page.getByRole("button", { name: "Help: Target" }).click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await menuButton(page).click();
    await expectAccessible(page);
  });
}
