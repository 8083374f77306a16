// Steps that the tests of verdicts, plots and tabs share.

import { expect, loadProblem, open, readJson } from "./index.js";

const CASES = ["papers", "traps"].flatMap((file) =>
  readJson(`tests/cases/${file}.json`),
);

/** A case with known answers, by its name. */
export function knownCase(name) {
  const found = CASES.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`no case is named "${name}"`);
  return found;
}

let shown = 0;

/** Opens a problem, or a known case by its name, and waits for its whole report. */
export async function show(page, problem) {
  if (page.url() === "about:blank") await open(page);
  const title = `Problem ${++shown}`;
  const whole = {
    title,
    ...(typeof problem === "string" ? knownCase(problem).problem : problem),
  };
  await loadProblem(page, whole);
  await expect(page).toHaveTitle(new RegExp(whole.title.replace(/\W/g, ".")));
  await settled(page);
}

/** Waits until the results are complete and of the present problem. */
export async function settled(page) {
  await expect(
    page.locator('.results[aria-busy="false"][data-stale="false"]'),
  ).toBeVisible();
}

/** The places that share a tab, and that tab. */
const TAB_OF = {
  Frequency: "Response",
  "Long run": "Response",
  Observability: "Control",
  Feedback: "Control",
};

/** Chooses a place, and returns its panel. */
export async function tab(page, name) {
  const either = new RegExp(`^(${name}|${TAB_OF[name] ?? name})$`);
  const chosen = page.getByRole("tab", { name: either });
  await chosen.click();
  const panel = page.getByRole("tabpanel", { name: either });
  if ((await chosen.textContent()) !== name) await panel.getByRole("button", { name, exact: true }).click();
  return panel;
}

export function plot(page, name) {
  return page.locator(`[data-plot="${name}"]`);
}

/** What a plot's canvas shows, once it shows anything. */
export async function picture(figure) {
  const canvas = figure.locator("canvas");
  const inked = (it) =>
    it
      .getContext("2d")
      .getImageData(0, 0, it.width, it.height)
      .data.some(Boolean);
  await expect.poll(() => canvas.evaluate(inked)).toBe(true);
  return canvas.evaluate((it) => it.toDataURL());
}

/** Waits for a table to hold these rows, leaving out each row's heading. */
export async function expectRows(scope, rows) {
  const read = (all) =>
    all.map((row) =>
      [...row.querySelectorAll("td")].map((it) => it.textContent),
    );
  const expected = rows.map((row) =>
    row.map((value) => String(value).replace("-", "−")),
  );
  const body = scope.locator(":scope.sheet-rows, .sheet-rows").first().locator("tbody tr");
  await expect.poll(() => body.evaluateAll(read)).toEqual(expected);
}

/** Turns a plot into the table of its numbers. */
export async function tabulate(page, name) {
  await plot(page, name)
    .getByRole("button", { name: /^Table/ })
    .click();
  return plot(page, name);
}

/** Has exact numbers written as fractions, by the switch under the table of a plot. */
export async function chooseFractions(page) {
  await (await tabulate(page, "states")).getByRole("button", { name: "Fractions" }).click();
  await tabulate(page, "states");
}
