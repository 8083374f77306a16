// Scripts and files whose named matrices fill the system at once.

import { cell, expect, expectVerdicts, test } from "./support/index.js";
import { SMALL, drop, expectMatrix, exported, openWith, paste, size, warning } from "./support/editor.js";

const SCRIPT = `% Three tanks
a = 0.25;
A = [a 0 0; 0.5 0 0; 0 0.5 0];
Ad = 0.1*eye(3);
B = [1; 0; 0]; C = [0 0 1];
K = [1 2 3];`;

const SAMPLES = "crates/delaylab-io/tests/formats/samples";

test("a pasted script fills every matrix, as one step of undo", async ({ page }) => {
  await openWith(page);
  const before = await exported(page);
  await paste(page, cell(page, "B0", 1, 1), SCRIPT);
  await expect(page.locator(".notices")).toContainText("Filled A0, A1 (from Ad), B0 and C. Set a. Passed over K.");
  await expectMatrix(page, "A0", [["a", 0, 0], [0.5, 0, 0], [0, 0.5, 0]]);
  await expectMatrix(page, "A1", [[0.1, 0, 0], [0, 0.1, 0], [0, 0, 0.1]]);
  await expectMatrix(page, "B0", [[1], [0], [0]]);
  await expectMatrix(page, "C", [[0, 0, 1]]);
  await expectMatrix(page, "target", [[5], [1], [1]]);
  await expectVerdicts(page, { positivity: "yes", stability: "yes" });
  await page.keyboard.press("ControlOrMeta+z");
  await expectMatrix(page, "A0", SMALL.system.A[0]);
  expect(await exported(page)).toEqual(before);
});

test("a dropped script makes a state model of a transfer function", async ({ page }) => {
  await openWith(page, { version: 1, title: "Lag", system: { kind: "transfer", T: [["1/(z - 0.5)"]] } });
  await drop(page.locator("h1"), "model.R", "A <- matrix(c(0, 0.7, 2.5, 1), 2)\nB <- c(1, 0)");
  await expectMatrix(page, "A0", [[0, 2.5], [0.7, 1]]);
  await expect(size(page, "delays")).toHaveValue("0");
  await expectVerdicts(page, { stability: "no" });
});

test("an opened MAT-file fills the system, and one matrix asks for its place", async ({ page }) => {
  await openWith(page);
  await page.locator("input[type=file]").setInputFiles(`${SAMPLES}/matrices.mat`);
  await expectMatrix(page, "A1", [[0, 0.3], [0, 0]]);
  await expectMatrix(page, "C", [[0, 1]]);
  await page.locator("input[type=file]").setInputFiles(`${SAMPLES}/mixed.xls`);
  await page.getByRole("dialog").getByRole("button", { name: "A0", exact: true }).click();
  await expectMatrix(page, "A0", [[0.5, -1], [0, 2]]);
});

test("a matrix that code changes is passed over, and a misfit changes nothing", async ({ page }) => {
  await openWith(page);
  await paste(page, cell(page, "A0", 1, 1), "A = eye(2); B = [1; 2; 3];");
  await expect(warning(page)).toContainText("B: it is 3×1");
  await expectMatrix(page, "A0", SMALL.system.A[0]);
  await paste(page, cell(page, "A0", 1, 1), "A = eye(2); B = [0; 1]; B(1) = 2;");
  await expect(warning(page)).toContainText("Passed over B");
  await expectMatrix(page, "A0", [[1, 0], [0, 1]]);
  await expectMatrix(page, "B0", SMALL.system.B[0]);
});

test("0,1 is refused as a file, and R's c(0,1) is a vector", async ({ page }) => {
  await openWith(page);
  await drop(cell(page, "B0", 1, 1), "b.csv", "0,1\n");
  await expect(warning(page)).toContainText("ambiguous");
  await paste(page, cell(page, "B0", 1, 1), "c(0,1)");
  await expectMatrix(page, "B0", [[0], [1]]);
});
