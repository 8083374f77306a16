// The papers' worked examples, as the page shows them. Busłowicz's has a file of its own.

import {
  cell,
  expect,
  expectVerdicts,
  test,
  verdict,
} from "./support/index.js";
import {
  chooseFractions,
  expectRows,
  knownCase,
  plot,
  show,
  tab,
  tabulate,
} from "./support/results.js";

const STEERED = {
  Kociszewski: [
    "fractional output, corrected A",
    "fractional output, A as printed",
    "fractional output from a start",
  ],
  Kaczorek: [
    "output reachability, D = [0;0], zero: none",
    "output reachability, D = [0;0], zero: a2 a4",
    "output reachability, D = [1;0], zero: none",
    "output reachability of a realization",
    "output reachability from an impulse matrix",
  ],
};

for (const [author, names] of Object.entries(STEERED)) {
  test(`${author}'s examples give their verdicts, inputs and energy`, async ({
    page,
  }) => {
    for (const name of names) {
      const { problem, expect: known } = knownCase(name);
      await show(page, name);
      const reach = known.reachability[problem.goal.of];
      const search = problem.goal.min === 0 ? reach.nonnegative : reach.free;
      await expectVerdicts(page, {
        reachability: search.verdict,
        steering: "yes",
      });
      if (known.positivity)
        await expectVerdicts(page, { positivity: known.positivity.verdict });
      if (search.steps)
        await expect(verdict(page, "reachability")).toContainText(
          `Reachable in ${search.steps} steps`,
        );
      await expect(verdict(page, "reachability")).toContainText(
        problem.goal.min === 0 ? "inputs ≥ 0" : "free inputs",
      );
      const [top, bottom = 1] = String(known.steering.energy).split("/");
      const card = await verdict(page, "steering").locator("strong").textContent();
      expect(Number(card.replace(/Energy ≈?/, "")) / (top / bottom)).toBeCloseTo(1, 4);
      const energy = await tab(page, "Energy");
      await energy.getByRole("button", { name: "Fractions" }).click();
      await expect(verdict(page, "steering")).toContainText(
        new RegExp(`(Energy|exactly) ${known.steering.energy}(?![\\d./])`),
      );
      await expectRows(energy, known.steering.inputs);
    }
  });
}

test("Kociszewski's second example is controllable to zero and from any start", async ({
  page,
}) => {
  await show(page, "fractional output from a start");
  await chooseFractions(page);
  await expectRows(
    await tabulate(page, "states"),
    knownCase("fractional output from a start").expect.steering.states,
  );
  const output = await tab(page, "Reachability");
  await expect(output).toContainText("Controllable to zero in 2 steps");
  await expect(output).toContainText("Controllable from any start in 2 steps");
});

test("Kaczorek's transfer matrix gives its impulse response and four steps", async ({
  page,
}) => {
  const name = "output reachability from a transfer matrix";
  await show(page, name);
  await expect(await tab(page, "Reachability")).toContainText(
    "Reachable in 4 steps with nonnegative inputs",
  );
  const response = await tab(page, "Response");
  await expectRows(
    await tabulate(page, "impulse"),
    knownCase(name).expect.impulse.map((term) => term.flat()),
  );
  await expect(response.locator(".math-block", { hasText: /^T1,1/ })).toContainText(
    "2z3−2z2z6−z5−2z3+2z2−2",
  );
});

for (const [name, firstPlot] of [
  ["discrete realization", "states"],
  ["continuous realization", "step-states"],
]) {
  test(`Kaczorek's ${name} is found, confirmed and opened`, async ({
    page,
  }) => {
    const { states, delays } = knownCase(name).expect.realization;
    await show(page, name);
    await expectVerdicts(page, { realization: "yes" });
    await expect(verdict(page, "realization")).toContainText(
      `${states} states, ${delays} delays`,
    );
    const panel = await tab(page, "Realization");
    await expect(panel).toContainText("Confirmed");
    await expect(panel).toContainText("Provably minimal");

    const form = panel.locator(".why-fold", { hasText: "The same, transposed" }).first();
    await expect(form.locator("math")).toHaveCount(0);
    await form.getByRole("button").click();
    await expect(form.locator("math").first()).toBeVisible();
    await expect(panel.locator(".why")).toContainText("The procedure, step by step");
    await expect(panel.locator(".graph .node")).toHaveCount(states + 2);

    await panel.getByRole("button", { name: "Open in the explorer" }).click();
    await expect(cell(page, `A${delays}`, states, states)).toBeVisible();
    await expectVerdicts(page, { positivity: "yes" });
    await expect(plot(page, firstPlot).locator("canvas")).toBeVisible();
  });
}

test("a refused realization shows its witness", async ({ page }) => {
  await show(page, "a negative impulse response has no positive realization");
  await expectVerdicts(page, { realization: "no" });
  await expect(page.getByRole("tabpanel")).toContainText(
    "The impulse response at step 2 is −2.",
  );
});
