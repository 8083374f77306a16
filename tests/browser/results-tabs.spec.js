// The verdicts, and the words and buttons in the tabs.

import { chooseKind } from "./support/editor.js";
import {
  cell,
  expect,
  expectAccessible,
  expectVerdicts,
  open,
  test,
  verdict,
} from "./support/index.js";
import {
  expectRows,
  knownCase,
  picture,
  plot,
  settled,
  show,
  tab,
  tabulate,
} from "./support/results.js";

const CONTINUOUS = {
  version: 1,
  system: {
    kind: "continuous",
    A: [
      [
        [-2, 0],
        [1, -1],
      ],
      [
        [0, "0.5"],
        [0, 0],
      ],
    ],
    B: [
      [
        [1, 0],
        [0, 2],
      ],
    ],
  },
};

test("a card leads to its question's place: the answer, the picture, then the working", async ({
  page,
}) => {
  await show(page, "state delays, from rest");
  const working = page.getByRole("region", { name: "Working" });
  const places = { positivity: "Positivity", stability: "Stability", reachability: "Reachability", steering: "Energy" };
  for (const [name, place] of Object.entries(places)) {
    await expect(page.locator(".why")).toHaveCount(0);
    await verdict(page, name).press("Enter");
    await expect(page.getByRole("tab", { selected: true })).toHaveText(place);
    await expect(working.locator("math").first()).toBeVisible();
    const parts = [".place-answer", ".figure, .graph", ".why"];
    const tops = await Promise.all(parts.map(async (part) => (await page.locator(part).first().boundingBox()).y));
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
    await verdict(page, name).press("Enter");
    await expect(verdict(page, name)).toBeFocused();
  }
});

test("a card leads with a decimal, and the working reads as typed", async ({ page }) => {
  await open(page);
  await expect(verdict(page, "steering")).toContainText(/Energy ≈185\.38\s+exactly 8342\/45/);
  await expect(page.getByRole("group", { name: "Numbers" })).toHaveCount(0);
  const positivity = await tab(page, "Positivity");
  await expect(positivity.locator("mtable").first()).toContainText("0.8");
  await positivity.getByRole("button", { name: "Fractions" }).click();
  await expect(positivity.locator("mfrac").first()).toHaveText("45");
  const rows = positivity.locator("mtable").first().locator("mtr");
  const heights = await rows.evaluateAll((all) => all.map((row) => row.getBoundingClientRect().height));
  expect(Math.max(...heights) - Math.min(...heights)).toBeLessThan(1);
});

test("changes are announced, and a half-typed cell leaves the results visibly stale", async ({
  page,
}) => {
  await show(page, "so the nonnegative optimum differs");
  await cell(page, "A0", 1, 2).fill("-0.1");
  await expect(page.locator("[data-announcer]")).toContainText("Not positive");
  await cell(page, "A0", 1, 2).fill("1/");
  await expect(
    page.getByText("These results are from before the last change"),
  ).toBeVisible();
  await expect(verdict(page, "positivity")).toHaveClass(/behind/);
  await expectVerdicts(page, { positivity: "no" });
  await cell(page, "A0", 1, 2).fill("0");
  await expectVerdicts(page, { positivity: "yes" });
  await expect(verdict(page, "positivity")).not.toHaveClass(/behind/);
});

test("one click adopts the fewest steps, or the nearest point", async ({
  page,
}) => {
  await show(page, "state delays, two steps are too few");
  await expectVerdicts(page, { steering: "no" });
  await expect(plot(page, "states")).toContainText("not at the target");
  await page.getByRole("button", { name: "Take 3 steps" }).click();
  await expect(verdict(page, "steering")).toContainText(/Energy.* in 3 steps/);

  await show(page, "a target outside the cone");
  const energy = await tab(page, "Energy");
  await expect(energy).toContainText("Along the direction");
  await energy
    .getByRole("button", { name: "Steer to the nearest point" })
    .click();
  await expectVerdicts(page, { steering: "yes" });
});

test("the optimum is compared with the closed formula and the monomial columns", async ({
  page,
}) => {
  await show(page, "so the nonnegative optimum differs");
  const energy = await tab(page, "Energy");
  await expect(energy).toContainText("The closed formula is not enough");
  await picture(plot(page, "energy"));

  await show(page, "output reachability from an impulse matrix");
  await expect(energy).toContainText("The closed formula is enough");
  await expect(energy).toContainText(
    "with the energy 26 against the optimum’s 26",
  );
  await expectRows(energy.getByRole("group", { name: /monomial columns/ }), [
    [5, 5],
    [1, 1],
  ]);
});

test("a rank that is lost again shows", async ({ page }) => {
  await show(page, "time-varying: controllable in 2 steps, not in 3 (N = 3)");
  await expect(verdict(page, "reachability")).toContainText("lost at N = 3");
  await expect(plot(page, "rank")).toContainText("lost again at N = 3");
  await expect(
    (await tabulate(page, "rank")).locator("tbody tr").nth(2),
  ).toHaveText(/^30+$/);
});

test("stability shows the roots, the tests side by side and a root on the circle", async ({
  page,
}) => {
  await show(page, "a root exactly on the unit circle");
  await expectVerdicts(page, { stability: "no" });
  await expect(verdict(page, "stability")).not.toContainText("grows");
  const panel = await tab(page, "Stability");
  await picture(plot(page, "roots"));
  await expect(panel).toContainText("Coefficients of d(z+1): not stable");
  await expect(panel).toContainText("Witness");
});

test("an interval family has its margin and envelope", async ({ page }) => {
  await show(page, {
    version: 1,
    system: { kind: "interval", lower: [[["0.25"]]], upper: [[["0.5"]]] },
  });
  await expect(verdict(page, "stability")).toContainText("Robustly stable");
  await picture(plot(page, "envelope"));
  await expect(
    (await tabulate(page, "envelope")).locator("tbody tr").nth(1),
  ).toHaveText(/^1≈?(0\.25|1\/4)≈?(0\.5|1\/2)$/);
  await expect(await tab(page, "Stability")).toContainText(/Margin ≈?2/);
});

test("a continuous system has step and free responses for each input", async ({
  page,
}) => {
  await show(page, CONTINUOUS);
  await picture(plot(page, "free-states"));
  const first = await picture(plot(page, "step-states"));
  await page.getByLabel("Response to").selectOption("1");
  await expect(plot(page, "step-states")).toContainText("Step in u₂");
  expect(await picture(plot(page, "step-states"))).not.toBe(first);
  await expect(page.locator(".why .math-block", { hasText: /^T\d,2\(s,w\)/ })).toHaveCount(2);
});

test("deferred listings are computed on request", async ({ page }) => {
  const identity = [0, 1, 2, 3].map((i) =>
    [0, 1, 2, 3].map((j) => Number(i === j)),
  );
  const system = { kind: "discrete", A: [identity], B: [identity] };
  await show(page, { version: 1, system, goal: { of: "output", steps: 400 } });
  const response = await tab(page, "Response");
  await expect(plot(page, "impulse")).toContainText(
    "waits until it is asked for",
  );
  await response
    .getByRole("button", { name: "Compute the impulse response" })
    .click();
  await picture(plot(page, "impulse"));
});

test("lecture mode hides the verdicts in the tabs too, and shows the chosen panels", async ({
  page,
}) => {
  await show(page, "state delays, from rest");
  await page.getByRole("button", { name: "Present" }).click();
  await expect(verdict(page, "reachability")).toContainText("Reachable?");
  await expect(verdict(page, "reachability")).not.toHaveAttribute("data-value");
  await expect(page.locator("[data-plot]")).toHaveCount(2);
  await page.getByRole("button", { name: "Panels" }).click();
  await page.getByLabel("Details and working").check();
  await page.keyboard.press("Escape");
  const panel = await tab(page, "Reachability");
  await expect(panel).not.toContainText("Reachable in");
  await panel.getByRole("button", { name: "Reveal" }).first().click();
  await expect(panel).toContainText("Reachable in 3 steps");
  await expectVerdicts(page, { reachability: "yes" });
});

const KINDS = {
  "a reached target": knownCase("an upper bound binds").problem,
  "a missed target": knownCase("state delays, two steps are too few").problem,
  "a transfer function": knownCase("continuous realization").problem,
  "an interval family": knownCase("an interval family on the edge").problem,
  "a continuous system": CONTINUOUS,
  "a fractional system": knownCase("fractional output from a start").problem,
  "an impulse matrix": knownCase("output reachability from an impulse matrix").problem,
};

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
]) {
  for (const [kind, problem] of Object.entries(KINDS)) {
    test(`every tab of ${kind} is reached by keys, fits, has a picture and is accessible, ${colorScheme} at ${width}`, async ({
      page,
    }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await show(page, problem);
      const tabs = await page.getByRole("tab").all();
      const rows = await Promise.all(tabs.map(async (it) => (await it.boundingBox()).y));
      if (width === 1366) expect(new Set(rows).size).toBe(1);
      await page.getByRole("tab", { selected: true }).press("Home");
      for (const current of tabs) {
        await expect(current).toBeFocused();
        await expect(current).toHaveAttribute("aria-selected", "true");
        await expect(page.getByRole("tabpanel").locator("canvas:visible, .graph > svg").first()).toBeVisible();
        await expectAccessible(page, ".results");
        expect(
          await page.evaluate(() => document.documentElement.scrollWidth),
        ).toBeLessThanOrEqual(width);
        await page.keyboard.press("ArrowRight");
      }
    });
  }
}

test("rounded entries and a key without effect are named beside the verdicts", async ({ page }) => {
  const system = { kind: "discrete", A: [[["exp(-1/100)"]]] };
  await show(page, { version: 1, system, realize: { delays: 1 } });
  await expectVerdicts(page, { positivity: "yes", stability: "yes" });
  await expect(verdict(page, "positivity")).toContainText("approximate");
  await expect(page.locator(".cautions p")).toHaveText([/rounded: system\.A\[0\], row 1, column 1/, /^Warning: realize/]);
  await page.getByRole("button", { name: "Remove what has no effect" }).click();
  await expect(page.locator(".cautions p")).toHaveCount(1);

  await chooseKind(page, "continuous");
  await page.getByLabel("Final time", { exact: true }).fill("5");
  await settled(page);
  await expect(page.locator(".cautions p")).toHaveCount(0);
});
