// The main job from end to end: Busłowicz's example, typed over the opening one.

import { expect, expectVerdicts, fillMatrix, open, test, verdict } from "./support/index.js";
import { typeBuslowicz } from "./support/editor.js";
import { chooseFractions, expectRows, picture, plot, settled, tabulate } from "./support/results.js";

async function expectInputs(page, inputs) {
  await expectRows(await tabulate(page, "inputs"), inputs);
  await tabulate(page, "inputs");
}

async function pictures(page) {
  await settled(page);
  return { states: await picture(plot(page, "states")), inputs: await picture(plot(page, "inputs")) };
}

async function expectRedrawn(page, before) {
  for (const name of ["states", "inputs"]) {
    await expect.poll(async () => (await picture(plot(page, name))) !== before[name]).toBe(true);
  }
}

test("Busłowicz's example is solved as it is typed, from rest and from its history", async ({ page }) => {
  await open(page);
  await expectVerdicts(page, { positivity: "yes", steering: "yes" });
  const opening = await pictures(page);

  await typeBuslowicz(page);
  await expectVerdicts(page, { positivity: "no", reachability: "yes", steering: "yes" });
  await expect(verdict(page, "reachability")).toContainText("3 steps");
  await expect(verdict(page, "steering")).toContainText(/energy\s*4(?![\d./])/i);
  await expectRedrawn(page, opening);
  await expectInputs(page, [[-1, 0], [0, 1], [1, 1]]);
  const fromRest = await pictures(page);

  await fillMatrix(page, "x(0)", [[0], [1], [0]]);
  await fillMatrix(page, "x(-1)", [[-0.5], [0], [0.5]]);
  await fillMatrix(page, "x(-2)", [[-1], [-0.5], [1]]);
  await expectRedrawn(page, fromRest);
  await chooseFractions(page);
  await expectInputs(page, [["-5/4", 1], [0, "1/2"], ["1/2", "5/4"]]);
  await expect(verdict(page, "steering")).toContainText("37/8");
});
