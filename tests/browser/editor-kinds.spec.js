// The editors of each kind of system, the equation, and the task.

import { cell, expect, expectVerdicts, fillMatrix, open, test } from "./support/index.js";
import { SMALL, button, chooseKind, expectMatrix, expectTitle, exported, field, openWith } from "./support/editor.js";

/** The equation's text, with styled letters made plain. */
function expectEquation(page, text) {
  const shown = async () => (await page.locator(".equation").textContent()).normalize("NFKC").replace(/\s/g, "");
  return expect.poll(shown).toContain(text);
}

test("the equation follows the model", async ({ page }) => {
  await openWith(page);
  await expectEquation(page, "x(k+1)=A0x(k)+B0u(k)");
  await button(page, "More delays").click();
  await button(page, "More input delays").click();
  await expectEquation(page, "A0x(k)+A1x(k−1)+B0u(k)+B1u(k−1)");
  await cell(page, "B1", 1, 1).fill("k(2-k)");
  await expectEquation(page, "B1(k)u(k−1)");
  await button(page, "Add fractional order").click();
  await expectEquation(page, "Δαx(k+1)");
  await button(page, "Add outputs").click();
  await expectEquation(page, "y(k)=Cx(k)+Du(k)");
});

test("the order's slider and the start time reach the analysis", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 1, 1).fill("-0.6");
  await button(page, "Add fractional order").click();
  await expectVerdicts(page, { positivity: "no" });
  await page.getByRole("slider", { name: "Order" }).fill("0.6");
  await expectVerdicts(page, { positivity: "yes" });
  await cell(page, "B0", 1, 1).fill("k - 5");
  await expectVerdicts(page, { positivity: "no" });
  await button(page, "Add time variation").click();
  await field(page, "Start time").fill("5");
  await expectVerdicts(page, { positivity: "yes" });
});

test("every kind has an editor, and changing kind and back loses nothing", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 1, 2).fill("1/");
  const before = await exported(page);
  const edits = [
    ["interval", "upper A0", "2", "stability"],
    ["transfer", "T", "-1/(z - 0.5)", "positivity"],
    ["impulse", "g(k)", "-1/k", "positivity"],
    ["continuous", "A1", "-1", "positivity"],
  ];
  for (const [kind, matrix, entry, question] of edits) {
    await chooseKind(page, kind);
    await expectVerdicts(page, { [question]: "yes" });
    await cell(page, matrix, 1, 1).fill(entry);
    await expectVerdicts(page, { [question]: "no" });
  }
  for (const [kind, matrix, entry] of edits) {
    await chooseKind(page, kind);
    await expect(cell(page, matrix, 1, 1)).toHaveValue(entry);
  }
  await chooseKind(page, "discrete");
  expect(await exported(page)).toEqual(before);
});

test("a transfer function is typeset as it is typed, and its delays can be fixed", async ({ page }) => {
  await open(page);
  await chooseKind(page, "transfer");
  await cell(page, "T", 1, 1).fill("(w + 1)/(s + 2 - w)");
  await expect(page.locator(".equation mfrac")).toHaveCount(1);
  await expectEquation(page, "T(s,w)=w+1s+2−w");
  await field(page, "Delays of the realization").fill("1");
  expect((await exported(page)).realize).toEqual({ delays: "1" });
});

test("the state and the output each keep their own target", async ({ page }) => {
  await openWith(page, { ...SMALL, system: { ...SMALL.system, C: [[0, 1]] } });
  const steered = page.getByRole("group", { name: "What is steered" });
  await button(steered, "output").click();
  await expectMatrix(page, "target", [[1]]);
  await cell(page, "target", 1, 1).fill("9");
  await button(steered, "state").click();
  await expectMatrix(page, "target", [[5], [1]]);
  await button(steered, "output").click();
  await expectMatrix(page, "target", [[9]]);
});

test("the weight, the bounds and N reach the problem", async ({ page }) => {
  await openWith(page);
  await cell(page, "Q", 1, 1).fill("-1");
  await expect(page.locator("#faults")).toContainText("positive definite");
  await cell(page, "Q", 1, 1).fill("2");
  await page.getByRole("slider", { name: "Steps N" }).fill("7");
  await button(page, "bounded").click();
  await expectVerdicts(page, { steering: "no" });
  await field(page, "Upper bound").fill("10");
  await expectVerdicts(page, { steering: "yes" });
  const goal = { of: "state", steps: "7", target: ["5", "1"], weight: [["2"]], min: "-1", max: "10" };
  expect((await exported(page)).goal).toEqual(goal);
});

const TWO_INPUTS = { kind: "discrete", A: [[["0"]]], B: [[["1", "1"]]] };

test("a file's bounds for each input are shown and edited", async ({ page }) => {
  await openWith(page, { title: "Two inputs", system: TWO_INPUTS, goal: { steps: "1", target: ["4"], min: "0", max: ["1", "9"] } });
  await expect(cell(page, "lower bound", 2, 1)).toHaveValue("0");
  await expectVerdicts(page, { steering: "yes" });
  await cell(page, "upper bound", 2, 1).fill("2");
  await expectVerdicts(page, { steering: "no" });
  await cell(page, "lower bound", 1, 1).fill("3");
  await expect(page.locator("#faults")).toContainText("lower bound, row 1");
  await cell(page, "upper bound", 1, 1).fill("");
  await expectVerdicts(page, { steering: "yes" });
  await button(page, "More inputs").click();
  expect((await exported(page)).goal).toMatchObject({ min: ["3", "0", null], max: [null, "2", null] });
});

test("shared bounds and those for each input both keep what was typed", async ({ page }) => {
  await openWith(page, { title: "Two inputs", system: TWO_INPUTS, goal: { steps: "1", target: ["4"] } });
  await expect(button(page, "A bound for each input")).toBeHidden();
  await button(page, "bounded").click();
  await button(page, "A bound for each input").click();
  await cell(page, "upper bound", 2, 1).fill("pi");
  await expectVerdicts(page, { steering: "yes" });
  await button(page, "Same bounds for all").click();
  expect((await exported(page)).goal).toMatchObject({ min: "-1", max: "1" });
  await button(page, "A bound for each input").click();
  expect((await exported(page)).goal).toMatchObject({ min: ["-1", "-1"], max: ["1", "pi"] });
});

test("functions are typeset, and k may be defined where it is not the time", async ({ page }) => {
  await openWith(page, { title: "Spring", system: { kind: "transfer", T: [["sqrt(2)/(s^2 + pi s + k)"]] } });
  await expect(page.locator(".editor msqrt")).toBeVisible();
  await button(page, "Define k").click();
  await expectVerdicts(page, { stability: "yes" });
});

test("inputs are nonnegative while the system is positive, until the user chooses", async ({ page }) => {
  await open(page);
  const chosen = page.getByRole("group", { name: "Allowed inputs" }).locator("[aria-pressed=true]");
  const type = async (entry, positivity, inputs) => {
    await cell(page, "A0", 1, 1).fill(entry);
    await expectVerdicts(page, { positivity });
    await expect(chosen).toHaveText(inputs);
  };
  await type("-1", "no", "free");
  await type("1", "yes", "nonnegative");
  await button(page, "nonnegative").click();
  await type("-1", "no", "nonnegative");
  await button(page, "free").click();
  await type("1", "yes", "free");
});

test("a file's free inputs stay free in a positive system", async ({ page }) => {
  await openWith(page);
  await cell(page, "A0", 1, 1).fill("0");
  await expectVerdicts(page, { positivity: "yes" });
  await expect(button(page, "free")).toHaveAttribute("aria-pressed", "true");
});

test("the title, notes and names are edited and shown as text", async ({ page }) => {
  await openWith(page);
  await button(page, "Edit the title, notes and names").click();
  await field(page, "Title").fill("<b>Tanks</b>");
  await field(page, "Notes").fill("Two & $three$");
  await field(page, "Name of x2").fill("<i>lower</i>");
  await page.keyboard.press("Escape");
  await expectTitle(page, "<b>Tanks</b>");
  await expect(page.locator(".about")).toContainText("Two & $three$");
  await expect(page.locator(".variables")).toContainText("<i>lower</i>");
  expect((await exported(page)).names).toEqual({ states: ["", "<i>lower</i>"] });
});

test("without a history, the continuous editor shows the ones that the plots start from", async ({ page }) => {
  await openWith(page);
  await chooseKind(page, "continuous");
  await button(page, "Reset to 1").click();
  await expectMatrix(page, "x(t)", [[1], [1]]);
  await cell(page, "x(t)", 1, 1).fill("0");
  expect((await exported(page)).initial.x_of_t).toEqual(["0", "1"]);
});

test("without a history, the interval editor shows the ones that the plots start from", async ({ page }) => {
  await openWith(page);
  await chooseKind(page, "interval");
  await button(page, "Reset to 1").click();
  await expectMatrix(page, "x(0)", [[1], [1]]);
  await expectMatrix(page, "x(-1)", [[1], [1]]);
  await cell(page, "x(0)", 1, 1).fill("0");
  expect((await exported(page)).initial.x).toEqual([["0", "1"], ["1", "1"]]);
  const note = page.locator(".editor").getByText("starts from 1 in every state");
  await expect(note).toHaveCount(0);
  for (const matrix of ["x(0)", "x(-1)"]) await fillMatrix(page, matrix, [[0], [0]]);
  await expect(note).toBeVisible();
});

test("a horizon that is left empty shows how far the plots go", async ({ page }) => {
  const system = { kind: "interval", lower: [[[0]]], upper: [[[0.5]]] };
  await openWith(page, { version: 1, title: "No horizon", system });
  await expect(field(page, "Steps N")).toHaveAttribute("placeholder", /^[1-9]\d+$/);
  const steps = await field(page, "Steps N").getAttribute("placeholder");
  await expect(page.getByRole("slider", { name: "Steps N" })).toHaveValue(steps);
  expect((await exported(page)).goal).toBeUndefined();
});
