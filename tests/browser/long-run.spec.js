// The long run, and the papers' matrices in the working.

import { cell, example, expect, expectAccessible, test } from "./support/index.js";
import { expectRows, picture, plot, show, tab, tabulate } from "./support/results.js";

const shade = (field) =>
  field.evaluate((it) => Number(getComputedStyle(it).getPropertyValue("--shade")));

test("elasticities shade the matrices and the graph while their place is open", async ({ page }) => {
  await show(page, example("fish-lake"));
  const panel = await tab(page, "Long run");
  await picture(plot(page, "shares"));
  await expect(panel).toContainText("Irreducible");
  await expect(panel.locator(".graph .edge[data-shaded]")).toHaveCount(4);
  await expect.poll(() => shade(cell(page, "A0", 3, 3))).toBe(100);
  await expect.poll(() => shade(cell(page, "A0", 2, 1))).toBe(58);
  await cell(page, "A0", 3, 3).hover();
  await expect(panel.locator(".graph-caption")).toContainText("elasticity ≈0.3");
  await expectAccessible(page);
  await tab(page, "Positivity");
  await expect(page.locator(".cell [data-shaded]")).toHaveCount(0);
});

test("the steady state follows an entry, and goes with stability", async ({ page }) => {
  await show(page, { system: { kind: "discrete", A: [[["0.5"]], [["-0.1"]]], B: [[[3]]] } });
  const panel = await tab(page, "Long run");
  await expectRows(await tabulate(page, "steady-state"), [[5]]);
  await cell(page, "B0", 1, 1).fill("6");
  await expectRows(plot(page, "steady-state"), [[10]]);
  await cell(page, "A0", 1, 1).fill("2");
  await expect(panel).toContainText("need not lead to a steady state");
});

test("the papers' matrices wait in folds", async ({ page }) => {
  const unfold = async (place, summary, words) => {
    const panel = await tab(page, place);
    await expect(panel.getByText(words)).toBeHidden();
    await panel.getByRole("button", { name: summary }).first().click();
    await expect(panel.getByText(words)).toBeVisible();
  };
  await show(page, example("buslowicz-history"));
  await unfold("Stability", "The stacked matrix", "into one state, and the delays are gone");
  await unfold("Energy", "term by term", "Each vector of the history");
  await unfold("Response", "The adjugate", "times the adjugate");
  await show(page, example("input-cancelled"));
  await unfold("Reachability", "Klamka's test", "necessary for reachability, but not sufficient");
});

test("without inputs their questions step aside, and come back with them", async ({ page }) => {
  await show(page, example("fish-lake"));
  await page.getByRole("button", { name: "Fewer inputs" }).click();
  await expect(cell(page, "B0", 1, 1)).toHaveCount(0);
  await expect(page.locator("[data-verdict]")).toHaveCount(2);
  await expect(page.getByRole("tab", { name: /Reachability|Energy/ })).toHaveCount(0);
  await picture(plot(page, "states"));
  await expect(plot(page, "inputs")).toHaveCount(0);
  await tab(page, "Long run");
  await picture(plot(page, "shares"));

  await page.getByRole("button", { name: "More inputs" }).click();
  await expect(cell(page, "B0", 1, 1)).toHaveValue("1");
  await expect(cell(page, "target", 3, 1)).toHaveValue("10");
  await expect(page.locator("[data-verdict]")).toHaveCount(4);
});
