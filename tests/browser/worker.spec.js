import { assertSameOnCommandLine } from "../support/command-line.js";
import {
  cell,
  example,
  expect,
  expectVerdicts,
  loadProblem,
  open,
  readJson,
  settled,
  test,
  verdict,
} from "./support/index.js";
import { picture, plot, tab } from "./support/results.js";
import { controlWorkers, setWorkers, workersCount } from "./support/workers.js";

const STAGES = 3;
/** What the worker adds to an instant result of the opening example: the details, and the ranges. */
const LATE_STAGES = 2;

/** Too large to be answered on the page's own thread. It is positive, unstable and steerable. */
const large = readJson("bench/problems/research.json");

test.beforeEach(async ({ page }) => {
  await controlWorkers(page);
  await open(page);
  await settled(page);
});

/** Opens the large problem, and keeps all of the worker's answers from the page. */
async function openLargeAndHold(page) {
  await setWorkers(page, { holding: true });
  await loadProblem(page, large);
  await expect.poll(() => workersCount(page, "held")).toBe(STAGES);
}

test("verdicts come before the solution, and progress shows until the end", async ({ page }) => {
  await openLargeAndHold(page);
  await expect(page.getByRole("progressbar")).toBeVisible();

  await page.evaluate(() => window.workers.deliver(1));
  await expectVerdicts(page, { positivity: "yes", stability: "no" });
  await expect(page.locator('[data-verdict="steering"][data-value="yes"]')).toHaveCount(0);
  await expect(page.getByRole("progressbar")).toBeVisible();

  await page.evaluate(() => window.workers.deliver());
  await expectVerdicts(page, { steering: "yes" });
  await expect(page.getByRole("progressbar")).toBeHidden();
});

test("an edit ends a long job, and a new worker answers", async ({ page }) => {
  await openLargeAndHold(page);
  const ended = await workersCount(page, "ended");
  await setWorkers(page, { holding: false });
  await cell(page, "A0", 1, 1).fill("-1/2");
  await expectVerdicts(page, { positivity: "no" });
  expect(await workersCount(page, "ended")).toBeGreaterThan(ended);
});

test("a small problem's reachable set does not wait for the worker, while the working waits whole and is marked", async ({ page }) => {
  await setWorkers(page, { holding: true });
  await tab(page, "Reachability");
  const before = await picture(plot(page, "reachable-set"));
  await cell(page, "A0", 2, 1).fill("1/8");
  await expect.poll(() => picture(plot(page, "reachable-set"))).not.toBe(before);
  await expect(page.locator(".reachable-set .behind")).toHaveCount(0);

  await expect.poll(() => workersCount(page, "held")).toBe(LATE_STAGES);
  await page.evaluate(() => window.workers.deliver());
  await expect(page.locator(".why")).toContainText("From any start");
  await cell(page, "A0", 2, 1).fill("1/37");
  await expect(page.locator(".why.behind")).toContainText("From any start");
  await expect.poll(() => workersCount(page, "held")).toBe(LATE_STAGES);
  await page.evaluate(() => window.workers.deliver());
  await expect(page.locator(".why.behind")).toHaveCount(0);
  await expect(page.locator(".why mfrac", { hasText: "37" }).first()).toBeVisible();
});

test("a small problem is answered at once, and a late answer neither replaces that nor costs the worker", async ({ page }) => {
  await setWorkers(page, { holding: true });
  await cell(page, "A0", 1, 1).fill("1/8");
  await expect.poll(() => workersCount(page, "held")).toBe(LATE_STAGES);
  await expectVerdicts(page, { positivity: "yes" });
  const ended = await workersCount(page, "ended");

  // The old answer arrives in the very task of the edit, and nothing arrives after it.
  await cell(page, "A0", 1, 1).evaluate((input) => {
    input.value = "-1/8";
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    window.workers.deliver();
  });
  await expect.poll(() => workersCount(page, "held")).toBe(LATE_STAGES);
  await expect(verdict(page, "positivity")).toHaveAttribute("data-value", "no");
  expect(await workersCount(page, "ended")).toBe(ended);
});

/** Crashes the present worker from inside, and lets `faulty` of its successors crash too. */
async function crashWorker(page, faulty) {
  const ended = await workersCount(page, "ended");
  await setWorkers(page, { faulty });
  await page
    .workers()
    .at(-1)
    .evaluate(() => {
      setTimeout(() => {
        throw new WebAssembly.RuntimeError("unreachable");
      });
    });
  await expect.poll(() => workersCount(page, "ended")).toBe(ended + 1);
}

/** Takes the crashes that a test caused out of its faults. */
function excuseCrashes(faults) {
  faults.splice(0, Infinity, ...faults.filter((fault) => !fault.includes("unreachable")));
}

test("a crashed worker is replaced, and its job is done after all", async ({ page, faults }) => {
  await crashWorker(page, 1);
  const started = await workersCount(page, "started");
  await cell(page, "A0", 1, 1).fill("-1/2");
  await expect.poll(() => workersCount(page, "started")).toBe(started + 2);
  await settled(page);
  await expectVerdicts(page, { positivity: "no" });
  await expect(cell(page, "A0", 1, 1)).toHaveValue("-1/2");
  await expect(page.getByText("stopped")).toHaveCount(0);
  excuseCrashes(faults);
});

test("a problem that crashes every worker is given up, and the next is not", async ({
  page,
  faults,
}) => {
  await crashWorker(page, 100);
  const started = await workersCount(page, "started");
  await cell(page, "A0", 1, 1).fill("-1/2");
  await expect(page.getByText("stopped unexpectedly")).toBeVisible();
  await settled(page);
  expect(await workersCount(page, "started")).toBe(started + 2);
  await expect(cell(page, "A0", 1, 1)).toHaveValue("-1/2");

  await setWorkers(page, { faulty: 0 });
  await loadProblem(page, large);
  await expectVerdicts(page, { positivity: "yes", steering: "yes" });
  excuseCrashes(faults);
});

test("the page's report is the command line's, to the last digit", async ({ page }) => {
  const lastReport = () => window.workers.held.find(({ data }) => /ranges/i.test(data.Answer.content.Report))?.data.Answer.json;
  await setWorkers(page, { holding: true });
  for (const problem of [large, readJson("bench/problems/loop.json"), example("memory-foam"), example("late-crane")]) {
    await loadProblem(page, problem);
    const report = await (await page.waitForFunction(lastReport)).jsonValue();
    assertSameOnCommandLine(JSON.parse(report), JSON.stringify(problem));
    await page.evaluate(() => window.workers.deliver());
    await settled(page);
  }
});

test("at the limits the page takes typing, and the analysis ends", async ({ page }) => {
  test.slow();
  const matrix = (rows, columns, seed) =>
    Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (_, j) => `${(7 * i * i + 3 * j + i * j + seed) % 10}e-4`),
    );
  await loadProblem(page, {
    version: 1,
    system: {
      kind: "discrete",
      A: Array.from({ length: 4 }, (_, delay) => matrix(128, 128, delay)),
      B: [matrix(128, 128, 1)],
      C: matrix(128, 128, 2),
    },
    goal: { of: "state", steps: 2000, target: Array(128).fill(1) },
  });
  const first = cell(page, "A0", 1, 1);
  await expect(first).toHaveValue("0e-4");
  await first.clear();
  await first.pressSequentially("-0.125");
  await expect(first).toHaveValue("-0.125");
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0, { timeout: 400_000 });
  await expectVerdicts(page, { positivity: "no" });
  await expect(verdict(page, "steering")).toHaveAttribute("data-value", /^(yes|no|undecided)$/);
  await expect(page.getByText("stopped")).toHaveCount(0);
});
