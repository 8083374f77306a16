// Plots: their pictures, readouts, tables and files, the time cursor and pinning.

import {
  cell,
  downloaded,
  expect,
  open,
  test,
  verdict,
} from "./support/index.js";
import {
  chooseFractions,
  expectRows,
  knownCase,
  picture,
  plot,
  settled,
  show,
  tabulate,
} from "./support/results.js";

const HISTORY = "state delays, from a history";

function scalar(a, steps) {
  const system = { kind: "discrete", A: [[[a]]], B: [[[1]]] };
  return {
    version: 1,
    system,
    initial: { x: [[1]] },
    goal: { of: "state", steps },
  };
}

test("verdicts and all four plots are on the first screen", async ({
  page,
}) => {
  await open(page);
  await expect(verdict(page, "steering")).toBeInViewport({ ratio: 1 });
  for (const name of ["states", "inputs", "outputs", "rank"]) {
    await picture(plot(page, name));
    await expect(plot(page, name)).toBeInViewport({ ratio: 1 });
  }
});

test("a keystroke repaints the same canvas before the next frame", async ({
  page,
}) => {
  await show(page, "an upper bound binds");
  await picture(plot(page, "states"));
  const seen = await cell(page, "A0", 1, 1).evaluate(async (input) => {
    const canvas = document.querySelector("[data-plot=states] canvas");
    const energy = document.querySelector("[data-verdict=steering]");
    const before = [canvas.toDataURL(), energy.textContent];
    input.value = "0.4";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    return [
      canvas.isConnected,
      energy.isConnected,
      canvas.toDataURL() !== before[0],
      energy.textContent !== before[1],
    ];
  });
  expect(seen).toEqual([true, true, true, true]);
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("a plot is sharp, and follows the window and the theme", async ({
    page,
  }) => {
    await show(page, HISTORY);
    const canvas = plot(page, "states").locator("canvas");
    const mismatch = () =>
      canvas.evaluate((it) =>
        Math.abs(it.width - 2 * it.getBoundingClientRect().width),
      );
    const light = await picture(plot(page, "states"));
    expect(await mismatch()).toBeLessThan(1);
    await page.emulateMedia({ colorScheme: "dark" });
    await expect.poll(() => picture(plot(page, "states"))).not.toBe(light);
    await page.setViewportSize({ width: 500, height: 800 });
    await expect.poll(mismatch).toBeLessThan(1);
  });
});

test("a table has the exact numbers, as fractions or decimals", async ({
  page,
}) => {
  await show(page, HISTORY);
  await chooseFractions(page);
  const inputs = await tabulate(page, "inputs");
  await expectRows(inputs, knownCase(HISTORY).expect.steering.inputs);
  await page.getByRole("button", { name: "Decimals" }).click();
  await expectRows(inputs, [
    ["-1.25", "1"],
    ["0", "0.5"],
    ["0.5", "1.25"],
  ]);
  const states = await tabulate(page, "states");
  await expect(states.getByRole("rowheader")).toHaveText([
    "−2",
    "−1",
    "0",
    "1",
    "2",
    "3",
  ]);
  await expect(states.locator("tbody tr").last()).toHaveText("3222222");
});

test("a long table has pages, and a long number opens in full", async ({
  page,
}) => {
  await show(page, scalar("1/3", 60));
  const states = await tabulate(page, "states");
  await expect(states.getByRole("rowheader")).toHaveCount(50);
  await states.getByRole("button", { name: "Last" }).click();
  await states.getByText("≈2.35898×10⁻²⁹").click();
  await expect(states.getByText(`1/${3n ** 60n}`)).toBeVisible();
});

test("overflow is left out of the picture, and said so", async ({ page }) => {
  await show(page, scalar(1000, 150));
  await picture(plot(page, "states"));
  await expect(plot(page, "states")).toContainText("too large to draw");
  const { bytes } = await downloaded(page, () =>
    plot(page, "states").getByRole("button", { name: /^SVG/ }).click(),
  );
  expect(bytes.toString()).not.toMatch(/NaN|inf|214748364/);
  const states = await tabulate(page, "states");
  await states.getByRole("button", { name: "Last" }).click();
  await expect(states.locator("tbody tr").last()).toContainText("10⁴⁵⁰");
});

test("one cursor runs through all plots, by pointer, keys and play", async ({
  page,
}) => {
  await show(page, HISTORY);
  await chooseFractions(page);
  const readout = (name) => plot(page, name).locator(".plot-readout");
  const canvas = plot(page, "states").locator("canvas");
  await canvas.hover({
    position: { x: (await canvas.boundingBox()).width - 20, y: 50 },
  });
  await expect(readout("states")).toContainText("k = 3 x₁ 2");
  await page.mouse.move(0, 0);
  await expect(readout("states")).toBeHidden();

  await page.getByRole("button", { name: "Step forward" }).click();
  await expect(readout("inputs")).toHaveText("k = 0 u₁ −5/4 u₂ 1");
  await canvas.press("ArrowRight");
  await expect(readout("states")).toHaveText("k = 1 x₁ −3/4 x₂ 1/2 x₃ −9/4");
  await expect(readout("inputs")).toHaveText("k = 1 u₁ 0 u₂ 1/2");
  await expect(readout("rank")).toHaveText("N = 1 rank 2");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(page.getByLabel("Time cursor", { exact: true })).toHaveAttribute(
    "aria-valuetext",
    "k = 3",
  );
  await page.getByRole("button", { name: "Hide the time cursor" }).click();
  await expect(readout("states")).toBeHidden();
});

test("a pinned result stays beside the next", async ({ page }) => {
  await show(page, scalar("1/2", 2));
  await page.getByRole("button", { name: "Pin to compare" }).click();
  await cell(page, "A0", 1, 1).fill("2");
  await settled(page);
  await expect(verdict(page, "stability")).toContainText(
    /Not stable.*pinned: Stable/,
  );
  const states = await tabulate(page, "states");
  await expectRows(states, [
    [1, 1],
    ["1/2", 2],
    ["1/4", 4],
  ]);
  await page.getByRole("button", { name: "Unpin" }).click();
  await expectRows(states, [[1], [2], [4]]);
});

test("a legend names the variables and singles one out", async ({ page }) => {
  await show(page, {
    ...knownCase(HISTORY).problem,
    names: { states: ["young", "grown", "old"] },
  });
  await plot(page, "states").getByRole("button", { name: "x₂ grown" }).click();
  const states = await tabulate(page, "states");
  await expect(states.getByRole("columnheader")).toHaveText([
    "step k",
    "x₂ grown",
    "x₂ target",
  ]);
});

test("files have the title and legend, and text in them stays text", async ({
  page,
}) => {
  const name = '<script>a & "b"\u0007</script>';
  await show(page, {
    ...knownCase(HISTORY).problem,
    title: "Tanks <b>",
    names: { states: [name] },
  });
  const save = (kind) =>
    downloaded(page, () =>
      plot(page, "states").getByRole("button", { name: kind }).click(),
    );
  const svg = await save(/^SVG/);
  expect(svg.name).toBe("tanks-b-states.svg");
  const { texts, foreign } = await page.evaluate((source) => {
    const file = new DOMParser().parseFromString(source, "image/svg+xml");
    const texts = [...file.querySelectorAll("text")].map((it) =>
      it.textContent.trim(),
    );
    return {
      texts,
      foreign: file.querySelectorAll("parsererror, script, b").length,
    };
  }, svg.bytes.toString());
  expect(foreign).toBe(0);
  expect(texts).toEqual(
    expect.arrayContaining([
      "Tanks <b>: States",
      'x₁ <script>a & "b" </script>',
      "target",
      "step k",
    ]),
  );
  const png = await save(/^PNG/);
  expect([
    png.bytes.toString("latin1", 1, 4),
    png.bytes.readUInt32BE(16),
  ]).toEqual(["PNG", 2160]);
});
