import { button, field } from "./support/editor.js";
import {
  cell,
  downloaded,
  example,
  expect,
  expectAccessible,
  expectVerdicts,
  open,
  test,
} from "./support/index.js";
import { picture, plot, settled, show, tab, tabulate } from "./support/results.js";
import { controlWorkers, setWorkers, workersCount } from "./support/workers.js";

const triangle = example("stability-triangle");

/** Stable for −1/2 < K < 1/4. */
const cubic = {
  parameters: { K: { value: 0, min: -1, max: 1 } },
  system: { kind: "transfer", T: [["1/(z^3 + z^2 + K z - 1/2)"]] },
};

function slider(page, name) {
  return page.getByRole("slider", { name: `${name} slider`, exact: true });
}

/** A property's range in words, under the slider of a key in the problem file. */
function phrase(page, key, property) {
  return page.locator(`[id="ranges.${key}"] [data-property="${property}"]`);
}

function point(page) {
  return page.getByRole("button", { name: /^This system, at/ });
}

/** Presses the mouse on an element's centre, or on a part of its width, and returns that place. */
async function grab(page, target, part = 0.5) {
  const box = await target.boundingBox();
  const place = { x: box.x + part * box.width, y: box.y + box.height / 2, width: box.width };
  await page.mouse.move(place.x, place.y);
  await page.mouse.down();
  return place;
}

test("the opening example's slider tells its range", async ({ page }) => {
  await open(page);
  await expect(slider(page, "Parameter f")).toHaveAccessibleDescription(/stable for ≈−[\d.]+ < f < 2\/3/);
  await expect(phrase(page, "parameters.f", "positive")).toContainText("positive for f ≥ 0");
  await expectAccessible(page, ".editor");
});

test("a range is painted along its slider, and a click or a key goes to an end", async ({ page }) => {
  await show(page, cubic);
  await expect(slider(page, "Parameter K")).toHaveAccessibleDescription(/stable for −1\/2 < K < 1\/4/);
  const lane = page.locator('.lane[data-property="stable"]');
  const [whole, band] = [await lane.boundingBox(), await lane.locator(".band").boundingBox()];
  expect((band.x - whole.x) / whole.width).toBeCloseTo(0.25);
  expect(band.width / whole.width).toBeCloseTo(0.375);
  await expectVerdicts(page, { stability: "yes" });

  await button(page, "1/4").click();
  await expect(field(page, "Parameter K")).toHaveValue("1/4");
  await expectVerdicts(page, { stability: "no" });
  await lane.locator(".band-end").first().click();
  await expect(field(page, "Parameter K")).toHaveValue("-1/2");
  await slider(page, "Parameter K").press("Shift+ArrowRight");
  await expect(field(page, "Parameter K")).toHaveValue("1/4");
});

test("an irrational end is approached from inside, and an exception is met", async ({ page }) => {
  const parameters = { a: "0.1" };
  await show(page, { parameters, system: { kind: "discrete", A: [[[1]], [[0]], [[0]], [["-a"]]], B: [[[1]]] } });
  await button(page, "≈0.445042").click();
  await expect(field(page, "Parameter a")).toHaveValue("0.445041");
  await expect(page.getByText("just inside the range")).toBeVisible();
  await expectVerdicts(page, { stability: "yes" });

  const system = { kind: "discrete", A: [[["1/3", 0], [0, "a"]]], B: [[[1], [1]]] };
  await show(page, { parameters, system, goal: { steps: 2 } });
  await expect(phrase(page, "parameters.a", "reachable")).toContainText("a ≠ 1/3");
  await page.locator('.lane[data-property="reachable"] .band-end:not(.closed)').click();
  await expectVerdicts(page, { reachability: "no" });
});

test("a range stands while its own slider moves, and is stale when another does", async ({ page }) => {
  await controlWorkers(page);
  await show(page, triangle);
  await setWorkers(page, { holding: true });
  await slider(page, "Parameter a").fill("1");
  await expect(page.locator('[id="ranges.parameters.b"]')).toHaveClass(/stale/);
  await expect(page.locator('[id="ranges.parameters.a"]')).not.toHaveClass(/stale/);
  await expect(phrase(page, "parameters.a", "stable")).toContainText("−1.4 < a < 1.4");

  await setWorkers(page, { holding: false });
  await page.evaluate(() => window.workers.deliver());
  await expect(phrase(page, "parameters.b", "stable")).toContainText("−1 < b < 0.");
  await expect(page.locator(".stale")).toHaveCount(0);
});

test("a cell tells how far it can go, on a key or a button", async ({ page }) => {
  await show(page, { system: { kind: "discrete", A: [[["0.2"]], [["0.3"]]], B: [[[1]]] } });
  const answer = page.getByRole("region", { name: "How far this entry can go" });
  await cell(page, "A1", 1, 1).press("?");
  await expect(answer).toContainText("stable for −1 < a₁₁ < 0.8");
  await expect(cell(page, "A1", 1, 1)).toHaveValue("0.3");
  await cell(page, "A0", 1, 1).fill("0.5");
  await expect(answer).toContainText("stable for −1 < a₁₁ < 0.5");

  await button(page, "How far can this entry go?").click();
  await expect(answer).toContainText("stable for −0.7 < a₁₁ < 0.7");
  await expectAccessible(page, ".editor");
  await button(page, "0.7").click();
  await expect(cell(page, "A0", 1, 1)).toHaveValue("0.7");
  await expectVerdicts(page, { stability: "no" });
  await button(page, "Close this range").click();
  await expect(answer).toHaveCount(0);
  await expect(cell(page, "A0", 1, 1)).toBeFocused();
});

test("dragging the point across a border turns the verdict, as one step of undo", async ({ page }) => {
  await controlWorkers(page);
  await show(page, triangle);
  await expect(plot(page, "regions")).toContainText("Approximate");
  await expectVerdicts(page, { stability: "yes" });
  await expectAccessible(page, ".results");

  // While the workers are silent, a map that had been asked for again would stay busy.
  await setWorkers(page, { holding: true });
  const { x, y } = await grab(page, point(page));
  await page.mouse.move(x + 220, y, { steps: 5 });
  await page.mouse.up();
  await expectVerdicts(page, { stability: "no" });
  await expect(field(page, "Parameter a")).toHaveValue(/^(1\.[4-9]\d?|2(\.\d\d?)?)$/);
  await expect(field(page, "Parameter b")).toHaveValue("-0.4");
  await expect.poll(() => workersCount(page, "held")).toBeGreaterThan(0);
  await expect(page.locator(".regions .figure")).toHaveAttribute("aria-busy", "false");

  await button(page, "Undo").click();
  await expect(field(page, "Parameter a")).toHaveValue("0.6");
  for (let presses = 0; presses < 6; presses++) await point(page).press("ArrowDown");
  await expect(field(page, "Parameter b")).toHaveValue("-1");
  await expectVerdicts(page, { stability: "no" });
});

test("the chart follows its axes and the problem, and exports its borders", async ({ page }) => {
  await show(page, triangle);
  const chart = plot(page, "regions");
  const save = (kind) => downloaded(page, () => chart.getByRole("button", { name: new RegExp(`^${kind}`) }).click());
  const farthest = async () => {
    await expect(page.locator('.regions [aria-busy="false"]')).toBeVisible();
    const rows = (await save("CSV")).bytes.toString().split("\r\n").map((row) => row.split(","));
    return Math.max(...rows.filter(([name]) => name === '"stable"').map(([, across]) => Number(across)));
  };
  expect(await farthest()).toBeCloseTo(2, 1);
  expect((await save("SVG")).bytes.toString()).toMatch(/stable[^]*<polygon[^]*Approximate/);
  expect((await save("PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");

  const before = await picture(chart);
  await page.getByLabel("Across", { exact: true }).selectOption({ label: "b" });
  await expect(chart).toContainText("Regions of b and a");
  expect(await farthest()).toBeCloseTo(1, 1);
  await cell(page, "A1", 1, 1).fill("2b");
  await settled(page);
  expect(await farthest()).toBeCloseTo(0.5, 1);
  expect(await picture(chart)).not.toBe(before);
  await expect((await tabulate(page, "regions")).getByRole("row", { name: /^stable/ }).first()).toBeVisible();
});

test("with one parameter the picture is its bands on a number line", async ({ page }) => {
  await show(page, cubic);
  await tab(page, "Ranges");
  await expect(plot(page, "bands")).toContainText("hollow");
  await picture(plot(page, "bands"));
  const { x, y } = await grab(page, point(page));
  await page.mouse.move(x + 200, y, { steps: 3 });
  await page.mouse.up();
  await expectVerdicts(page, { stability: "no" });
  const ends = (await tabulate(page, "bands")).getByRole("row", { name: /^stable: open end/ });
  await expect(ends).toHaveText([/−0\.5/, /0\.25/]);
});

test("dragging τ across π/2 turns the verdict", async ({ page }) => {
  await show(page, { system: { kind: "continuous", A: [[[0]], [[-1]]], B: [[[1]]], delay: 1 } });
  const delay = slider(page, "Delay");
  await expect(delay).toHaveAccessibleDescription(/stable for 0 < τ < ≈1\.5708/);
  await expectVerdicts(page, { stability: "yes" });
  const { x, y, width } = await grab(page, delay, 1 / 3);
  await page.mouse.move(x + width / 3, y, { steps: 5 });
  await page.mouse.up();
  await expectVerdicts(page, { stability: "no" });

  await delay.fill("1.57");
  await expectVerdicts(page, { stability: "yes" });
  await delay.press("ArrowRight");
  await expect(field(page, "Delay")).toHaveValue("1.58");
  await expectVerdicts(page, { stability: "no" });
});

test("a T with w has the slider too", async ({ page }) => {
  await show(page, { system: { kind: "transfer", T: [["1/(s + w)"]] } });
  await expect(slider(page, "Delay")).toHaveAccessibleDescription(/τ < ≈1\.5708/);
  await slider(page, "Delay").fill("2");
  await expectVerdicts(page, { stability: "no" });
});

test("a lecture gives no range away before the verdicts", async ({ page }) => {
  await show(page, triangle);
  await button(page, "Present").click();
  await expect(slider(page, "Parameter a")).toBeVisible();
  await expect(point(page)).toBeVisible();
  await expect(page.locator(".lane, .range-phrase")).toHaveCount(0);
  await expect(plot(page, "regions")).not.toContainText("stable");
  await page.keyboard.press("r");
  await expect(phrase(page, "parameters.a", "stable")).toBeVisible();
  await expect(plot(page, "regions")).toContainText("stable");
});
