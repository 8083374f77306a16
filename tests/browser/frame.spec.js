// The page as a whole: its layout, its themes, lecture mode and accessibility.

import { cell, expect, expectAccessible, expectVerdicts, open, started, test } from "./support/index.js";
import { button, choose, chooseKind, expectTitle, field, typeBuslowicz } from "./support/editor.js";

const KINDS = ["interval", "transfer", "impulse", "continuous", "discrete"];

async function forEachKind(page, check) {
  for (const kind of KINDS) {
    await chooseKind(page, kind);
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    await check();
  }
}

test("at 1366×768 the matrices, verdicts and trajectories show together", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page);
  const expectAllInView = async () => {
    await expectVerdicts(page, { steering: "yes" });
    const plots = page.locator("canvas");
    const parts = [...(await page.locator(".cells, [data-verdict]").all()), field(page, "Upper bound"), plots.nth(0), plots.nth(1)];
    for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
  };
  await expectAllInView();
  await typeBuslowicz(page);
  await expectAllInView();
});

test("on a phone every kind stacks without sideways scrolling", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page);
  await typeBuslowicz(page);
  await expect(page.locator(".glance > *").first()).toHaveAttribute("data-words", "Not positive");
  await expect(page.locator(".glance")).toBeInViewport();
  await forEachKind(page, async () => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });
});

test("the theme follows the device until it is switched, and the choice is kept", async ({ page }) => {
  await open(page);
  const root = page.locator("html");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(root).toHaveAttribute("data-theme", "dark");
  await button(page, "Dark theme").click();
  await page.reload();
  await started(page);
  await expect(root).toHaveAttribute("data-theme", "light");
});

for (const colorScheme of ["light", "dark"]) {
  test(`every kind's editor is accessible in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await open(page);
    for (const part of ["fractional order", "time variation", "parameter"]) await button(page, `Add ${part}`).click();
    await cell(page, "A0", 1, 2).fill("-1");
    await forEachKind(page, () => expectAccessible(page));
  });

  test(`faults, menus, dialogs and lecture mode are accessible in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await open(page);
    await cell(page, "A0", 1, 1).fill("b");
    for (const show of [
      () => button(page, "Export").click(),
      () => button(page, "Share").click(),
      () => button(page, "Keys and tips").click(),
      () => button(page, "Edit the title, notes and names").click(),
      () => choose(page, "Open", "Saved work…"),
      () => choose(page, "Present", "Panels"),
    ]) {
      await show();
      await expect(page.locator("dialog[open], :popover-open")).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("a menu and a dialog work by keyboard, and give the focus back", async ({ page }) => {
  await open(page);
  await button(page, "Open").press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expectTitle(page, "Untitled");
  await button(page, "Share").press("Enter");
  await expect(button(page, "Close")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeFocused();
});

test("lecture mode enlarges, conceals until revealed, and turns through the examples", async ({ page }) => {
  await open(page);
  const typeSize = () => cell(page, "A0", 1, 1).evaluate((field) => parseFloat(getComputedStyle(field).fontSize));
  const [ordinary, title] = [await typeSize(), await page.locator(".about h2").textContent()];
  await cell(page, "A0", 1, 1).fill("-1");
  const marked = page.locator("[data-mark=negative]");
  await expect(marked).toHaveCount(1);
  await button(page, "Present").click();
  expect(await typeSize()).toBeGreaterThan(1.25 * ordinary);
  await expect(marked).toHaveCount(0);
  await page.keyboard.press("r");
  await expect(marked).toHaveCount(1);
  await expectVerdicts(page, { positivity: "no" });
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".about h2")).not.toHaveText(title);
  await expect(button(page, "Reveal verdicts")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expectTitle(page, title);
  await page.keyboard.press("Escape");
  await expect(button(page, "Present")).toBeFocused();
  expect(await typeSize()).toBe(ordinary);
});

test("lecture mode shows only the chosen panels", async ({ page }) => {
  await open(page);
  await choose(page, "Present", "Panels");
  await expect(page.locator("canvas:visible")).toHaveCount(2);
  await page.getByRole("checkbox", { name: "Inputs" }).uncheck();
  await page.getByRole("checkbox", { name: "Matrices" }).uncheck();
  await expect(page.locator("canvas:visible")).toHaveCount(1);
  await expect(cell(page, "A0", 1, 1)).toHaveCount(0);
  await expect(cell(page, "target", 1, 1)).toBeVisible();
});

test("in a lecture, an arrow key on the time controls does not change the example", async ({ page }) => {
  await open(page);
  const title = await page.locator(".about h2").textContent();
  await button(page, "Present").click();
  await button(page, "Step forward").click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("r");
  await expect(button(page, "Hide verdicts")).toBeVisible();
  await expectTitle(page, title);
});
