// Observability and feedback: their findings, their pictures, the closed loop and the way back.

import { button, choose, field } from "./support/editor.js";
import { cell, example, expect, expectAccessible, expectVerdicts, open, test } from "./support/index.js";
import { picture, plot, settled, show, tab, tabulate } from "./support/results.js";

const PEST = example("pest-control");

/** The rows of a plot's table. */
async function rows(page, name) {
  const table = (await tabulate(page, name)).locator("tbody tr");
  await expect(table.first()).toBeVisible();
  return table.evaluateAll((all) => all.map((row) => [...row.querySelectorAll("td")].map((it) => it.textContent)));
}

test("a hidden history shows as two motions with one output, and its absence as a rank", async ({ page }) => {
  await open(page);
  await choose(page, "Examples", "A gauge that averages");
  await settled(page);
  const place = await tab(page, "Observability");
  await expect(place.locator(".findings")).toContainText("The state is observable in 2 steps");
  await expect(place.locator(".findings")).toContainText("The whole motion is not observable");
  await picture(plot(page, "same-outputs"));
  await expectAccessible(page, ".results");
  expect(await rows(page, "one-motion")).not.toEqual(await rows(page, "another-motion"));
  const outputs = await rows(page, "same-outputs");
  expect(outputs.map((row) => row[0])).toEqual(outputs.map((row) => row[1]));

  await cell(page, "A0", 2, 2).fill("0.5");
  await expect(place.locator(".findings")).toContainText("The whole motion is observable in 3 steps");
  await picture(plot(page, "observability-rank"));
});

test("one click closes the loop, and undo returns to the open one", async ({ page }) => {
  await show(page, PEST);
  await expect(page.getByRole("tab", { name: "Observability" })).toHaveCount(0);
  await expectVerdicts(page, { stability: "no" });
  const place = await tab(page, "Feedback");
  await expect(place.locator(".findings")).toContainText("Feedback can make it stable and positive");
  await expect(plot(page, "feedback")).toContainText("without feedback");
  await expectAccessible(page, ".results");
  const before = await picture(plot(page, "feedback"));

  await button(page, "Close the loop with positive gains").click();
  await expectVerdicts(page, { stability: "yes", positivity: "yes" });
  await expect(page).toHaveTitle(/fed back/);

  await button(page, "Undo").click();
  await expectVerdicts(page, { stability: "no" });
  await expect(cell(page, "B0", 1, 1)).toHaveValue("b");
  await settled(page);
  await tab(page, "Feedback");
  await expect.poll(() => picture(plot(page, "feedback"))).toBe(before);

  await button(page, "Close the loop with deadbeat gains").click();
  await expectVerdicts(page, { stability: "yes", positivity: "no" });
  await page.keyboard.press("ControlOrMeta+z");
  await expectVerdicts(page, { stability: "no" });
});

test("poles are typed, placed and closed on", async ({ page }) => {
  await show(page, PEST);
  const place = await tab(page, "Feedback");
  await button(page, "Choose poles").click();
  const poles = field(page, "Poles of the closed loop");
  await expect(poles).toBeFocused();
  await page.keyboard.type("0.3+0.4i, 0.1");
  await expect(poles).toHaveValue("0.3+0.4i, 0.1");
  await settled(page);
  await expect(place.locator(".findings")).toContainText("The chosen poles can be placed");
  await expect(plot(page, "feedback")).toContainText("chosen poles");

  await poles.fill("0.1, x");
  await expect(poles).toHaveAttribute("aria-invalid", "true");
  await poles.fill("0.1, 0.2, 0.3, 0.4, 0.5");
  await expect(place.locator(".findings")).toContainText("The chosen poles cannot be placed");

  await poles.fill("1.5");
  await settled(page);
  await button(page, "Close the loop with the chosen poles").click();
  await settled(page);
  await expect(await tab(page, "Stability")).toContainText("1.5");
  await button(page, "Undo").click();
  await expect(poles).toHaveValue("1.5");
});
