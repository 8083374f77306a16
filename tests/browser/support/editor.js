// Steps in the editor and the toolbar.

import { cell, downloaded, expect, fillMatrix, loadProblem, open } from "./index.js";

/** A small positive system whose entries are all different. */
export const SMALL = {
  version: 1,
  title: "Small",
  system: { kind: "discrete", A: [[["0.1", "0.2"], ["0.3", "0.4"]]], B: [[["1"], ["0"]]] },
  goal: { of: "state", steps: 3, target: ["5", "1"] },
};

export function button(page, name) {
  return page.getByRole("button", { name, exact: true });
}

export function field(page, name) {
  return page.getByRole("textbox", { name, exact: true });
}

export function size(page, name) {
  return page.getByRole("spinbutton", { name, exact: true });
}

export async function setSize(page, name, value) {
  await size(page, name).fill(String(value));
  await size(page, name).press("Enter");
}

export function chooseKind(page, kind) {
  return page.getByLabel("Kind of system", { exact: true }).selectOption(kind);
}

export async function expectTitle(page, title) {
  await expect(page.locator(".about h2")).toHaveText(title);
}

/** Opens the page on a problem, which must have a title. */
export async function openWith(page, problem = SMALL) {
  await open(page);
  await loadProblem(page, problem);
  await expectTitle(page, problem.title);
}

/** Chooses an item of one of the toolbar's menus. */
export async function choose(page, menu, item) {
  await button(page, menu).click();
  await button(page, item).click();
}

/** The problem as the page holds it, with every entry as text. */
export async function exported(page) {
  const { bytes } = await downloaded(page, () => choose(page, "Export", "Problem file"));
  const asText = (key, value) => (typeof value === "number" && key !== "version" ? String(value) : value);
  return JSON.parse(bytes.toString(), asText);
}

/** Waits until a matrix shows exactly these rows. */
export async function expectMatrix(page, matrix, rows) {
  const fields = page.getByRole("group", { name: matrix, exact: true }).getByRole("textbox");
  const values = () => fields.evaluateAll((all) => all.map((field) => field.value));
  await expect.poll(values).toEqual(rows.flat().map(String));
  await expect(cell(page, matrix, rows.length, rows[0].length)).toBeVisible();
}

/** Pastes text into a field, through the clipboard. */
export async function paste(page, target, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await target.focus();
  await target.press("ControlOrMeta+a");
  await target.press("ControlOrMeta+v");
}

/** Drops a file on an element. */
export async function drop(target, name, text) {
  await target.evaluate(
    (element, [name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

export function warning(page) {
  return page.locator(".notices").getByRole("alert");
}

/** The link that the Share dialog offers. */
export async function sharedLink(page) {
  await button(page, "Share").click();
  const link = await field(page, "Link").inputValue();
  await button(page, "Close").click();
  return link;
}

/** Types Busłowicz's example over whatever discrete system is open. */
export async function typeBuslowicz(page) {
  for (const [name, value] of Object.entries({ states: 3, delays: 2, inputs: 2 })) {
    await setSize(page, name, value);
  }
  await fillMatrix(page, "A0", [[0, 1, 0], [0, 0, 0], [0, 1, 0]]);
  await fillMatrix(page, "A1", [[0, 1, 0], [-1, 0, 0], [1, 0, -1]]);
  await fillMatrix(page, "A2", [[0, 1, 0], [1, 0, 0], [0, 0, -1]]);
  await fillMatrix(page, "B0", [[1, 0], [0, 1], [1, 0]]);
  await fillMatrix(page, "target", [[2], [2], [2]]);
  await field(page, "Steps N").fill("3");
}
