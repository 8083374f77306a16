// Opening, dropping, exporting and sharing.

import { cell, downloaded, expect, expectVerdicts, loadProblem, open, test } from "./support/index.js";
import { SMALL, button, choose, drop, expectMatrix, expectTitle, exported, field, openWith, warning } from "./support/editor.js";

function chooseFile(page, name, buffer) {
  return page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
}

test("the Open menu asks for a file, which may be in UTF-16", async ({ page }) => {
  await open(page);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), choose(page, "Open", "File…")]);
  const buffer = Buffer.from(`\ufeff${JSON.stringify({ ...SMALL, title: "Układ" })}`, "utf16le");
  await chooser.setFiles({ name: "problem.txt", mimeType: "text/plain", buffer });
  await expectTitle(page, "Układ");
});

test("a matrix file goes into the grid that the user chooses", async ({ page }) => {
  await openWith(page);
  await chooseFile(page, "inputs.csv", Buffer.from("first;second\n1;2\n3;4\n"));
  await button(page.getByRole("dialog"), "B0").click();
  await expectMatrix(page, "B0", [[1, 2], [3, 4]]);
});

test("a dropped problem opens, and a dropped matrix goes into the grid beneath it", async ({ page }) => {
  await open(page);
  await drop(page.locator("h1"), "small.json", JSON.stringify(SMALL));
  await expectTitle(page, "Small");
  await drop(cell(page, "A0", 1, 1), "a.txt", "{{1, 2}, {3, 4}}");
  await expectMatrix(page, "A0", [[1, 2], [3, 4]]);
});

test("a file that cannot be used is refused by its cause, and the work stays", async ({ page }) => {
  await openWith(page);
  const before = await exported(page);
  for (const [problem, cause] of [
    [{ ...SMALL, goal: { of: "state", steps: 3, traget: [1, 1] } }, "traget"],
    [{ ...SMALL, version: 2 }, "version"],
    [{ ...SMALL, system: { ...SMALL.system, B: [[[1]]] } }, "system.B[0]"],
    [{ ...SMALL, notes: "x".repeat(4 << 20) }, "4 MB"],
  ]) {
    await loadProblem(page, problem);
    await expect(warning(page)).toContainText(cause);
  }
  expect(await exported(page)).toEqual(before);
});

test("each export downloads the present problem", async ({ page }) => {
  await openWith(page, { ...SMALL, title: "Two tanks" });
  await cell(page, "target", 1, 1).fill("4321");
  for (const [item, file] of [
    ["Problem file", "two-tanks.json"],
    ["Trajectories as CSV", "two-tanks.csv"],
    ["Worked solution as LaTeX", "two-tanks.tex"],
    ["MATLAB or Octave script", "delaylab_two_tanks.m"],
    ["Python script", "delaylab_two_tanks.py"],
  ]) {
    const { name, bytes } = await downloaded(page, () => choose(page, "Export", item));
    expect(name).toBe(file);
    expect(bytes.toString()).toContain("4321");
  }
});

test("Print opens the browser's dialog, but never with stale results", async ({ page }) => {
  await openWith(page);
  await page.evaluate(() => (window.print = () => (window.prints = (window.prints ?? 0) + 1)));
  await choose(page, "Export", "Print the worked solution");
  await page.waitForFunction(() => window.prints === 1);
  await cell(page, "A0", 1, 1).fill("1/");
  await choose(page, "Export", "Print the worked solution");
  await expect(warning(page)).toContainText("earlier problem");
  expect(await page.evaluate(() => window.prints)).toBe(1);
});

test("Share copies the link and draws its QR code", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openWith(page);
  await button(page, "Share").click();
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  await button(page, "Copy").first().click();
  await expect(button(page, "Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await field(page, "Link").inputValue());
});

test("the embedded view works inside another page, and saves nothing", async ({ page, context, site }) => {
  const title = 'A "quoted" <title>';
  await openWith(page, { ...SMALL, title });
  await button(page, "Share").click();
  const body = await field(page, "Embed in a course page").inputValue();
  const course = await context.newPage();
  await course.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await course.goto(new URL("course.html", site.url).href);
  await expect(course.locator("iframe")).toHaveAttribute("title", title);
  const frame = course.frameLocator("iframe");
  await expectTitle(frame, title);
  await expect(button(frame, "Export")).toHaveCount(0);
  await cell(frame, "A0", 1, 1).fill("-1/7");
  await expectVerdicts(frame, { positivity: "no" });
  const [whole] = await Promise.all([context.waitForEvent("page"), button(frame, "Open in Delay Lab").click()]);
  await expect(cell(whole, "A0", 1, 1)).toHaveValue("-1/7");
  await course.close({ runBeforeUnload: true });
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
