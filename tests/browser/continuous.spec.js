// Continuous time as a user meets it: the roots, the history, the horizon, steering and frequencies.

import { cell, example, expect, expectAccessible, expectVerdicts, open, test, verdict } from "./support/index.js";
import { picture, plot, settled, show, tab, tabulate } from "./support/results.js";

const field = (page, label) => page.getByLabel(label, { exact: true });

/** The rows of a table's first page as numbers, each with its heading first. */
function numbers(figure) {
  return figure.locator("tbody tr").evaluateAll((rows) =>
    rows.map((row) =>
      [...row.children].map((it) => Number(it.textContent.replace("≈", "").replace("−", "-"))),
    ),
  );
}

test("the rightmost roots cross the axis as the delay grows", async ({ page }) => {
  await show(page, example("delayed-loop"));
  await tab(page, "Stability");
  const before = await picture(plot(page, "roots"));
  await field(page, "Delay").fill("1");
  await expect.poll(() => picture(plot(page, "roots"))).not.toBe(before);
  await expectAccessible(page);
  const roots = await tabulate(page, "roots");
  await expect.poll(async () => (await numbers(roots))[0][1]).toBeCloseTo(-0.3181, 3);
  await field(page, "Delay").fill("2");
  await expectVerdicts(page, { stability: "no" });
  await expect.poll(async () => (await numbers(roots))[0][1]).toBeCloseTo(0.0864, 3);
});

test("a history is constant, or a formula, or a value for each delay", async ({ page }) => {
  const { system } = example("delayed-loop");
  await show(page, { system: { ...system, delay: 1 }, goal: { time: 4 } });
  const free = await tabulate(page, "free-states");
  const at = async (time) => (await numbers(free)).find((row) => row[0] === time)?.[1];
  await cell(page, "x(t)", 1, 1).fill("2");
  await expect.poll(() => at(0)).toBe(2);
  // x′ = −x(t − 1) from 2 − t starts with the slope −3.
  await cell(page, "x(t)", 1, 1).fill("2 - t");
  await settled(page);
  await expect.poll(async () => (await numbers(free))[0].slice(0, 2)).toEqual([-1, 3]);

  await page.getByRole("button", { name: "in steps" }).click();
  await cell(page, "x(-1)", 1, 1).fill("5");
  await page.getByRole("button", { name: "constant" }).click();
  await expect(cell(page, "x(t)", 1, 1)).toHaveValue("2 - t");
  await page.getByRole("button", { name: "in steps" }).click();
  await expect(cell(page, "x(-1)", 1, 1)).toHaveValue("5");
});

test("a horizon in delays becomes a time when the delay changes", async ({ page }) => {
  await show(page, { system: example("delayed-loop").system, goal: { steps: 4 } });
  await expect(field(page, "Final time")).toHaveAttribute("placeholder", "6");
  await field(page, "Delay").fill("0.5");
  await expect(field(page, "Final time")).toHaveValue("6");
});

test("an integrator is steered by a constant input", async ({ page }) => {
  await show(page, { system: { kind: "continuous", A: [[[0]]], B: [[[0]], [[1]]] } });
  await page.getByRole("button", { name: /target/ }).first().click();
  await cell(page, "target", 1, 1).fill("2");
  await field(page, "Final time").fill("5");
  await expectVerdicts(page, { reachability: "yes", steering: "yes" });
  await tab(page, "Trajectories");
  await picture(plot(page, "states"));
  const inputs = await tabulate(page, "inputs");
  await expect.poll(async () => (await numbers(inputs)).find((row) => row[0] === 0)?.[1]).toBeCloseTo(0.5, 6);
  await expectAccessible(page);

  await tab(page, "Energy");
  await picture(plot(page, "energy"));
  await tab(page, "Reachability");
  await picture(plot(page, "reachable-set"));
  await field(page, "Final time").fill("0.5");
  await expectVerdicts(page, { steering: "no" });
});

test("a dead time typed with exp has its responses and its phase", async ({ page }) => {
  await open(page);
  await field(page, "Kind of system").selectOption("transfer");
  await cell(page, "T", 1, 1).fill("2*exp(-5*s)/(1+10*s)^2");
  await expectVerdicts(page, { positivity: "yes", stability: "yes" });
  await expect(verdict(page, "stability")).not.toContainText("approx");
  await tab(page, "Response");
  await picture(plot(page, "step-outputs"));
  await picture(plot(page, "impulse-outputs"));

  const panel = await tab(page, "Frequency");
  await picture(plot(page, "gain"));
  await picture(plot(page, "nyquist"));
  await expect(panel).toContainText("phase margin");
  await expectAccessible(page);
  const [frequency, phase] = (await numbers(await tabulate(page, "phase")))[20];
  const radians = -5 * frequency - 2 * Math.atan(10 * frequency);
  expect(phase).toBeCloseTo((radians * 180) / Math.PI, 2);
});

test("a discrete system has a frequency response too", async ({ page }) => {
  await show(page, { system: { kind: "discrete", A: [[["0.5"]]], B: [[[1]]] } });
  await tab(page, "Frequency");
  const [, gain] = (await numbers(await tabulate(page, "gain")))[0];
  expect(gain).toBeCloseTo(20 * Math.log10(2), 1);
});

test("the roots' picture follows the kind of time, and shows a period's multipliers", async ({ page }) => {
  await show(page, example("delayed-loop"));
  await tab(page, "Stability");
  await expect(plot(page, "roots")).toContainText("left half-plane");
  await show(page, example("two-seasons"));
  await expect(plot(page, "roots")).toContainText("unit circle");
  await expect(plot(page, "roots")).toContainText(/multiplier/i);
});
