// Typing in the grids, and changing their sizes.

import { cell, expect, expectAccessible, expectVerdicts, test } from "./support/index.js";
import { SMALL, button, expectMatrix, exported, field, openWith, paste, setSize, size, warning } from "./support/editor.js";

test("arrow keys move between cells, and inside a cell's text", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 1, 1).click();
  for (const [key, row, column] of [["ArrowRight", 1, 2], ["ArrowDown", 2, 2], ["ArrowLeft", 2, 1], ["ArrowUp", 1, 1], ["Enter", 2, 1]]) {
    await page.keyboard.press(key);
    await expect(cell(page, "A0", row, column)).toBeFocused();
  }
  await page.keyboard.type("13");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("/");
  await expect(cell(page, "A0", 2, 1)).toHaveValue("1/3");
});

test("a half-typed cell is marked with the reason, and keeps its text and caret", async ({ page }) => {
  await openWith(page);
  await expectVerdicts(page, { stability: "yes" });
  const typed = cell(page, "A0", 1, 1);
  await typed.fill("3)");
  await typed.press("Home");
  await page.keyboard.type("1+");
  await expect(typed).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator("#faults")).toContainText("A0, row 1, column 1A closing parenthesis");
  await expectVerdicts(page, { stability: "yes" });
  await page.keyboard.type("(");
  await expect(typed).toHaveValue("1+(3)");
  await expect(typed).not.toHaveAttribute("aria-invalid");
  await expectVerdicts(page, { stability: "no" });
});

test("a negative entry is marked while it is negative", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 2, 1).fill("-1/2");
  await expectVerdicts(page, { positivity: "no" });
  await expect(page.locator("[data-mark=negative]")).toHaveAccessibleName("A0 row 2 column 1");
  await cell(page, "A0", 2, 1).fill("0,5");
  await expectVerdicts(page, { positivity: "yes" });
  await expect(page.locator("[data-mark]")).toHaveCount(0);
});

test("shrinking and regrowing loses nothing", async ({ page }) => {
  const A = [[["1", "2"], ["3", "4"]], [["5", "6"], ["7", "1/"]]];
  const B = [[["1", "2"], ["3", "4"]], [["5", "6"], ["7", "8"]]];
  await openWith(page, {
    ...SMALL,
    system: { kind: "discrete", A, B, C: [["1", "2"], ["3", "4"]], D: [["5", "6"], ["7", "8"]] },
    initial: { x: [["1", "2"], ["3", "4"]], u: [["5", "6"]] },
    goal: { of: "output", steps: 3, target: ["8", "9"], weight: [["2", "1"], ["1", "3"]] },
  });
  const before = await exported(page);
  const names = ["states", "delays", "inputs", "input delays", "outputs"];
  for (const name of names) await button(page, `Fewer ${name}`).click();
  expect((await exported(page)).system).toEqual({ kind: "discrete", A: [[["1"]]], B: [[["1"]]], C: [["1"]], D: [["5"]] });
  for (const name of names) await button(page, `More ${name}`).click();
  expect(await exported(page)).toEqual(before);
});

test("sizes stop at the limits", async ({ page }) => {
  await openWith(page);
  await setSize(page, "states", 1000);
  await expect(size(page, "states")).toHaveValue("128");
  await setSize(page, "delays", 1000);
  await expect(size(page, "delays")).toHaveValue("3");
  await expect(button(page, "More delays")).toBeDisabled();
});

test("the largest grids show a part at a time, and take typing", async ({ page }) => {
  await openWith(page);
  await setSize(page, "states", 64);
  await setSize(page, "delays", 7);
  await cell(page, "A0", 12, 1).focus();
  expect(await page.locator(".cells > *").count()).toBeLessThan(700);
  await page.keyboard.press("ArrowDown");
  await expect(cell(page, "A0", 13, 1)).toBeFocused();
  await page.keyboard.type("1/7+");
  await button(page, "Later state matrices").click();
  await expect(cell(page, "A3", 1, 1)).toBeVisible();
  await button(page, "A0, row 13, column 1").click();
  await expect(cell(page, "A0", 13, 1)).toBeFocused();
  await expect(cell(page, "A0", 13, 1)).toHaveValue("1/7+");
});

test("dragging on a number changes it as one step of undo, and a click selects it", async ({ page }) => {
  await openWith(page);
  const dragged = cell(page, "A0", 2, 2);
  const { x, y, width, height } = await dragged.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 66, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await expect(dragged).toHaveValue("1.2");
  await expectVerdicts(page, { stability: "no" });
  await button(page, "Undo").click();
  await expect(dragged).toHaveValue("0.4");
  await dragged.click();
  await page.keyboard.type("7");
  await expect(dragged).toHaveValue("7");
});

test("Alt with an arrow steps a number in its last place", async ({ page }) => {
  await openWith(page);
  const stepped = cell(page, "A0", 1, 1);
  for (const [before, key, after] of [["0.09", "Alt+ArrowUp", "0.10"], ["0", "Alt+ArrowDown", "-0.1"], ["1/3", "Alt+ArrowUp", "2/3"], ["25", "Alt+Shift+ArrowUp", "35"], ["2k", "Alt+ArrowUp", "2k"]]) {
    await stepped.fill(before);
    await stepped.press(key);
    await expect(stepped).toHaveValue(after);
  }
});

test("an unknown name can be defined, and its slider moves the verdicts", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 1, 1).fill("gain");
  await button(page, "Define gain").click();
  await expect(field(page, "Parameter gain")).toBeFocused();
  await expectVerdicts(page, { stability: "yes" });
  await page.getByRole("slider", { name: "Parameter gain" }).fill("0.95");
  await expect(field(page, "Parameter gain")).toHaveValue("0.95");
  await expectVerdicts(page, { stability: "no" });
  await button(page, "Remove gain").click();
  await expect(button(page, "Define gain")).toBeVisible();
});

test("a pasted matrix resizes the problem, as one step of undo", async ({ page }) => {
  await openWith(page);
  await paste(page, cell(page, "A0", 2, 2), "A = [1 2 3; 4 5 6; 7 8 -9]");
  await expectMatrix(page, "A0", [[1, 2, 3], [4, 5, 6], [7, 8, -9]]);
  await expectMatrix(page, "B0", [[1], [0], [0]]);
  await page.keyboard.press("ControlOrMeta+z");
  await expectMatrix(page, "A0", SMALL.system.A[0]);
  await paste(page, cell(page, "B0", 1, 1), "1\t2\t3\r\n4\t5\t6\r\n");
  await expect(size(page, "inputs")).toHaveValue("3");
  await paste(page, cell(page, "target", 1, 1), "7 -8");
  await expectMatrix(page, "target", [[7], [-8]]);
});

test("a pasted entry stays in its cell", async ({ page }) => {
  await openWith(page);
  for (const entry of ["0,5", "1 - 1/3"]) {
    await paste(page, cell(page, "A0", 1, 1), entry);
    await expectMatrix(page, "A0", [[entry, 0.2], [0.3, 0.4]]);
  }
});

test("a paste that cannot be used says why, and changes nothing", async ({ page }) => {
  await openWith(page);
  for (const [matrix, text, message] of [
    ["A0", "[1 2 3; 4 5 6]", "A0 cannot be 2×3"],
    ["A0", "[1 2; 3]", "row 2"],
    ["B0", "1\n".repeat(129), "128"],
  ]) {
    await paste(page, cell(page, matrix, 1, 1), text);
    await expect(warning(page)).toContainText(message);
  }
  expect((await exported(page)).system).toEqual(SMALL.system);
});

test("a cell grows with its text, and shrinks only once it is left", async ({ page }) => {
  await openWith(page);
  const typed = cell(page, "A0", 1, 1);
  const width = async () => (await typed.boundingBox()).width;
  const narrow = await width();
  await typed.fill("0.123456789");
  const wide = await width();
  expect(wide).toBeGreaterThan(narrow);
  await typed.fill("0");
  expect(await width()).toBe(wide);
  await typed.blur();
  await expect.poll(width).toBeLessThanOrEqual(narrow);
});

test("a flat vector for B or C lies as the system needs it, and a refusal goes with the next edit", async ({ page }) => {
  await openWith(page);
  await paste(page, cell(page, "A0", 1, 1), "1 2 3");
  await expect(warning(page)).toContainText("it is square");
  await paste(page, cell(page, "B0", 1, 1), "[5, 6]");
  await expectMatrix(page, "B0", [[5], [6]]);
  await expect(warning(page)).toHaveText("");
  await button(page, "Add outputs").click();
  await expect(cell(page, "C", 1, 1)).toBeFocused();
  await paste(page, cell(page, "C", 1, 1), "[7; 8]");
  await expectMatrix(page, "C", [[7, 8]]);
});

test("a negative entry does not look like a wrong one", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 1, 1).fill("-1");
  await expect(page.locator("[data-mark=negative]")).toHaveCount(1);
  await cell(page, "B0", 1, 1).focus();
  const colours = (row, column) =>
    cell(page, "A0", row, column).evaluate((field) => [getComputedStyle(field).color, getComputedStyle(field).backgroundColor]);
  await expect.poll(() => colours(1, 1)).toEqual(await colours(1, 2));
  await expect(cell(page, "A0", 1, 1)).not.toHaveAttribute("aria-invalid");
});

test("a parameter's index is set as a subscript", async ({ page }) => {
  await openWith(page, { ...SMALL, parameters: { a0: { value: 1 } } });
  await expect(page.locator(".parameter-name msub > *")).toHaveText(["a", "0"]);
});

test("past a dozen states a matrix is a heat map, which follows typing and leads to any cell", async ({ page }) => {
  await openWith(page);
  const map = page.getByRole("img", { name: "Heat map of A0" });
  await setSize(page, "states", 12);
  await expect(cell(page, "A0", 12, 12)).toBeVisible();
  await expect(map).toHaveCount(0);
  await setSize(page, "states", 128);
  await setSize(page, "inputs", 128);
  const pixel = (row, column) =>
    map.evaluate((canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data], [column - 1, row - 1]);
  await expect(map).toHaveAccessibleName("Heat map of A0, 128 by 128, shaded from 0 to 0.4");
  expect([(await pixel(2, 2))[3], (await pixel(100, 70))[3]]).toEqual([255, 0]);

  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: (69.5 * width) / 128, y: (99.5 * height) / 128 } });
  await expect(cell(page, "A0", 100, 70)).toBeFocused();
  await page.keyboard.type("-2^3");
  await expect(cell(page, "A0", 100, 70)).toHaveValue("-2^3");
  await expect(map).toHaveAccessibleName(/from −8 to 0.4/);
  const [red, , blue, opacity] = await pixel(100, 70);
  expect([red > blue, opacity]).toEqual([true, 255]);
  await expectAccessible(page, ".editor");

  await page.setViewportSize({ width: 360, height: 740 });
  await expect.poll(() => page.locator(".editor").evaluate((editor) => editor.scrollWidth)).toBeLessThanOrEqual(360);
});
