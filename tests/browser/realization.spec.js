// Positive realizations of a matrix, of a dead time and of a state model's own T.

import { button, exported, field } from "./support/editor.js";
import {
  cell,
  example,
  expect,
  expectAccessible,
  expectVerdicts,
  test,
  verdict,
} from "./support/index.js";
import { show, tab } from "./support/results.js";

const place = (page) => page.getByRole("tabpanel", { name: "Realization" });

test("a matrix is realized with shared states, and opens as a positive system", async ({ page }) => {
  await show(page, example("kaczorek-output-2-realization"));
  await expect(place(page).locator(".place-answer")).toContainText("3 states, 1 delay");
  await expect(verdict(page, "realization")).toHaveCount(0);
  await expect(place(page)).toContainText("Provably minimal");
  await expect(place(page).locator(".graph .node")).toHaveCount(1 + 3 + 2);
  await expectAccessible(page);

  await expect(place(page)).not.toContainText("Nothing cancels");
  await place(page).getByRole("button", { name: /Are the matrices cyclic/ }).click();
  await expect(place(page)).toContainText("Nothing cancels");

  await place(page).getByRole("button", { name: "Open in the explorer" }).click();
  await expect(cell(page, "A1", 3, 3)).toBeVisible();
  await expectVerdicts(page, { positivity: "yes" });
});

test("a no names the entry", async ({ page }) => {
  await show(page, example("kaczorek-output-2-realization"));
  await cell(page, "T", 2, 1).fill("1/(z + 1)");
  await expect(place(page).locator(".place-answer")).toContainText("the entry in row 2, column 1");
});

test("a dead time opens as a delayed input", async ({ page }) => {
  await show(page, example("dead-time-realization"));
  await expect(verdict(page, "realization")).toContainText("1 state, delayed input");
  await place(page).getByRole("button", { name: "Open in the explorer" }).click();
  await expect(cell(page, "B1", 1, 1)).not.toHaveValue("0");
  await expectVerdicts(page, { positivity: "yes" });
});

for (const [kind, A] of [
  ["discrete", [["0.8", "-0.15"], ["1", "0"]]],
  ["continuous", [["-3", "-2"], ["1", "0"]]],
]) {
  test(`one click realizes the T of a ${kind} state model`, async ({ page }) => {
    await show(page, { version: 1, system: { kind, A: [A], B: [[[1], [0]]], C: [[0, 1]] } });
    await tab(page, "Response");
    await page.getByRole("button", { name: /Find a positive realization/ }).click();
    await expect(place(page).locator(".place-answer")).toContainText("2 states, 0 delays");
    await expect(place(page).locator(".graph .node")).toHaveCount(4);

    await field(page, "Delays of the realization").fill("1");
    await expect(place(page).locator(".place-answer")).toContainText("1 delay");
    await field(page, "Delays of the realization").fill("");
    expect((await exported(page)).realize).toEqual({});

    await button(page, "Remove realization").click();
    await expect(page.getByRole("tab", { name: "Realization" })).toHaveCount(0);
  });
}
