// The user's own input: chosen, typed, pasted and dragged, beside the optimum.

import { button } from "./support/editor.js";
import { cell, example, expect, expectAccessible, test } from "./support/index.js";
import { expectRows, picture, plot, settled, show, tabulate } from "./support/results.js";

const SUM = { system: { kind: "discrete", A: [[[1]]], B: [[[1]]] }, goal: { steps: 2, target: [4] } };
const outcome = (page) => page.locator(".own-outcome");

test("a step, a formula and a list are each set against the optimum", async ({ page }) => {
  await show(page, SUM);
  await button(page, "Add own input").click();
  await expect(cell(page, "later u", 1, 1)).toBeFocused();
  await expect(outcome(page)).toContainText("misses the target by ≈2, with the energy 2, against the optimum’s 8");
  await cell(page, "later u", 1, 1).fill("1 + 2k");
  await expect(outcome(page)).toContainText("It costs 2 more");
  await expect(plot(page, "inputs")).toContainText("optimum");
  await expectAccessible(page);
  await button(page.locator(".editor"), "optimum").click();
  await expect(cell(page, "u(1)", 1, 1)).toHaveValue("2");
  await expect(outcome(page)).toContainText("It is the optimum");
  await cell(page, "u(1)", 1, 1).fill("1/0");
  await expect(cell(page, "u(1)", 1, 1)).toHaveAttribute("aria-invalid", "true");
  await button(page, "Remove the own input").click();
  await expect(outcome(page)).toBeHidden();
});

test("a pulse, doses and a pasted column drive the state", async ({ page }) => {
  await show(page, { system: SUM.system, goal: { steps: 5 }, input: {} });
  const states = await tabulate(page, "states");
  const expectStates = (values) => expectRows(states, values.map((value) => [value]));
  await button(page, "pulse").click();
  await expectStates([0, 1, 1, 1, 1, 1]);
  await button(page, "doses").click();
  await expectStates([0, 1, 1, 1, 1, 2]);
  await cell(page, "later u", 1, 1).evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "3\n-1\n0.5\n");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expectStates([0, 3, 2, 2.5, 2.5, 3.5]);
});

test("a stem is dragged or nudged, and one undo takes a drag back", async ({ page }) => {
  await show(page, example("daily-doses"));
  await settled(page);
  const stem = page.getByRole("button", { name: /^u₁\(3\) =/ });
  const { x, y, width, height } = await stem.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y - 40, { steps: 5 });
  await page.mouse.up();
  await expect(cell(page, "u(2)", 1, 1)).toHaveValue("2");
  await expect.poll(async () => Number(await cell(page, "u(3)", 1, 1).inputValue())).toBeGreaterThan(0.3);
  await page.keyboard.press("Control+z");
  await expect(cell(page, "u(3)", 1, 1)).toHaveCount(0);
  await expect(stem).toHaveAccessibleName(/= 0\./);
  await stem.press("ArrowDown");
  await expect(outcome(page)).toContainText("does not keep to the bounds");
});

test("in continuous time a formula in t drives a dead time", async ({ page }) => {
  await show(page, { system: { kind: "transfer", T: [["exp(-s)/s"]] }, goal: { time: 3, target: [2] }, input: {} });
  await button(page, "step").click();
  await expect(outcome(page)).toContainText("reaches the target, approximately");
  await picture(plot(page, "outputs"));
  await cell(page, "later u", 1, 1).fill("2t");
  await expect(outcome(page)).toContainText("misses the target by ≈2,");
});
