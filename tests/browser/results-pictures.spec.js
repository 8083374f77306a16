// The reachable set and the influence graph.

import {
  cell,
  expect,
  expectVerdicts,
  test,
  verdict,
} from "./support/index.js";
import {
  knownCase,
  picture,
  plot,
  settled,
  show,
  tab,
} from "./support/results.js";

const handle = (page) => page.getByRole("button", { name: /^Target at/ });

async function target(page) {
  return (await handle(page).getAttribute("aria-label"))
    .match(/at (.*), (.*)\. Drag/)
    .slice(1);
}

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

test("a dragged target takes short decimals, with steady axes, as one step of undo", async ({
  page,
}) => {
  await show(page, "so the nonnegative optimum differs");
  await tab(page, "Reachability");
  await expect(plot(page, "reachable-set")).toContainText("cone of inputs ≥ 0");
  await expect(plot(page, "reachable-set")).not.toContainText("projection");
  const inputs = await picture(plot(page, "inputs"));
  const energy = await verdict(page, "steering").textContent();
  const from = await centre(handle(page));
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x - 40, from.y - 30, { steps: 4 });
  await expect(verdict(page, "steering")).not.toHaveText(energy);
  expect(await picture(plot(page, "inputs"))).not.toBe(inputs);
  const to = await centre(handle(page));
  expect(Math.hypot(to.x - from.x + 40, to.y - from.y + 30)).toBeLessThan(8);
  await page.mouse.up();
  for (const value of await target(page))
    expect(value).toMatch(/^\d(\.\d{1,3})?$/);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(verdict(page, "steering")).toHaveText(energy);
});

test("keys move the target out of the cone", async ({ page }) => {
  await show(page, "so the nonnegative optimum differs");
  await tab(page, "Reachability");
  for (let i = 0; i < 6; i++) await handle(page).press("ArrowDown");
  await expectVerdicts(page, { steering: "no" });
  const [x, y] = await target(page);
  expect([x, y[0]]).toEqual(["1", "−"]);
  await expect(page.getByRole("tabpanel")).toContainText(
    "ends at the nearest reachable point",
  );
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a finger drags the target", async ({ page, context }) => {
    await show(page, "an upper bound binds");
    await tab(page, "Reachability");
    await expect(plot(page, "reachable-set")).toContainText(
      "inputs within the bounds",
    );
    await handle(page).scrollIntoViewIfNeeded();
    const { x, y } = await centre(handle(page));
    const screen = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    await touch("touchMove", { x, y: y + 40 });
    await touch("touchEnd");
    await expect
      .poll(async () => Number((await target(page))[1]))
      .toBeLessThan(1.4);
  });
});

test("the set grows with N, and says when it is a projection", async ({
  page,
}) => {
  const { problem } = knownCase("an upper bound binds");
  await show(page, { ...problem, goal: { ...problem.goal, steps: 2 } });
  await tab(page, "Reachability");
  const tinted = () =>
    plot(page, "reachable-set")
      .locator("canvas")
      .evaluate((it) => {
        const { data } = it
          .getContext("2d")
          .getImageData(0, 0, it.width, it.height);
        return data.filter(
          (alpha, i) =>
            i % 4 === 3 && alpha > 0 && data[i - 1] - data[i - 3] > 40,
        ).length;
      });
  await picture(plot(page, "reachable-set"));
  const small = await tinted();
  await page.getByLabel("Steps N", { exact: true }).fill("5");
  await expect(plot(page, "reachable-set")).toContainText(
    "reachable in 5 steps",
  );
  expect(await tinted()).toBeGreaterThan(1.2 * small);

  await show(page, "state delays, from a history");
  await expect(plot(page, "reachable-set")).toContainText(
    "A projection from 3 dimensions",
  );
  const before = await picture(plot(page, "reachable-set"));
  await page.getByLabel("Up", { exact: true }).selectOption({ label: "x₃" });
  await expect
    .poll(() => picture(plot(page, "reachable-set")))
    .not.toBe(before);
});

test("a cell lights its edge, and an edge its cell", async ({ page }) => {
  await show(page, "state delays, from rest");
  const graph = await tab(page, "Positivity");
  await expect(graph.locator(".graph-all .entry")).toHaveCount(12);
  await expect(graph.locator(".graph-all .delay", { hasText: "0" })).toHaveCount(0);
  await cell(page, "A1", 2, 1).hover();
  await expect(graph.locator(".graph-lit .lit .delay")).toHaveText("1");
  await expect(graph.locator(".graph-lit .lit > text")).toHaveText("−1");
  await expect(graph.locator(".graph-caption")).toHaveText(
    "x₁ acts on x₂ with delay 1: A1 row 2 column 1 is -1.",
  );

  await graph.locator('.graph-all .entry[data-link="0"]').hover();
  await expect(cell(page, "B0", 1, 1)).toHaveAttribute("data-lit");
  await page.mouse.move(0, 0);
  await graph.getByRole("img", { name: /^Influence graph/ }).press("ArrowRight");
  await graph.getByRole("img", { name: /^Influence graph/ }).press("ArrowRight");
  await expect(cell(page, "B0", 3, 1)).toHaveAttribute("data-lit");
});

test("a parameter that is zero makes no edge, and a large graph shows one variable's edges", async ({
  page,
}) => {
  const system = { kind: "discrete", A: [[["a"]]], B: [[[1]]] };
  await show(page, { version: 1, parameters: { a: 0 }, system });
  const edges = (await tab(page, "Positivity")).locator(".graph-all .edge");
  await expect(edges).toHaveCount(1);

  const rows = (columns) => Array(12).fill(Array(columns).fill("0.01"));
  await show(page, {
    version: 1,
    system: { kind: "discrete", A: [rows(12)], B: [rows(1)] },
  });
  await settled(page);
  await expect(edges).toHaveCount(12);
  await page.getByLabel("Arrows of").selectOption({ label: "x₅" });
  await expect(edges).toHaveCount(24);
});

test("past a dozen states, trajectories and matrices are heat maps", async ({ page }) => {
  const ring = (n) => {
    const rows = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === (j + 1) % n ? "0.9" : 0)));
    const system = { kind: "discrete", A: [rows], B: [rows.map((row) => [row[0]])] };
    return { version: 1, system, initial: { x: [rows[1]] }, goal: { steps: 20 } };
  };
  await show(page, ring(12));
  const legend = plot(page, "states").locator(".plot-legend");
  await expect(legend.getByRole("button")).toHaveCount(12);
  expect(await legend.evaluate((it) => it.scrollHeight <= it.clientHeight)).toBe(true);
  await expect(plot(page, "outputs")).toHaveCount(0);

  await show(page, ring(13));
  await expect(legend.getByRole("button")).toHaveCount(0);
  await expect(plot(page, "states")).toContainText("in full colour at about 0.9");
  await picture(plot(page, "states"));
  await expect((await tab(page, "Positivity")).getByRole("img", { name: "A heat map of the matrix" })).toHaveCount(1);
});
