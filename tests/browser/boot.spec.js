import { join } from "node:path";
import { pathToFileURL } from "node:url";

import {
  DIST,
  cell,
  expect,
  expectVerdicts,
  open,
  settled,
  started,
  test,
} from "./support/index.js";
import { controlWorkers, setWorkers, workersCount } from "./support/workers.js";

test("the page says that it is loading until it has started", async ({ page }) => {
  const asked = new Promise((resolve) => page.route("**/assets/*.bin", resolve, { times: 1 }));
  await page.goto("./", { waitUntil: "commit" });
  await expect(page.getByText("Loading…")).toBeVisible();
  await (await asked).continue();
  await started(page);
});

test("a module that does not arrive is explained", async ({ page, faults }) => {
  await page.route("**/assets/*.bin", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("the server answered 404");
  faults.length = 0;
});

test("index.html opened from a disk points to the one-file edition", async ({ page, faults }) => {
  await page.goto(pathToFileURL(join(DIST, "index.html")).href);
  await expect(page.getByRole("status")).toContainText("Open delaylab.html");
  faults.length = 0;
});

test("a trap in the page's own module offers a reload, after which only the worker analyses", async ({
  page,
  faults,
}) => {
  await controlWorkers(page);
  await open(page);
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await page.getByRole("alert").getByRole("button", { name: "Reload" }).click();
  await expect(page.getByText("Delay Lab has stopped")).toHaveCount(0);
  await started(page);
  faults.length = 0;

  await expectVerdicts(page, { positivity: "yes" });
  await settled(page);
  await setWorkers(page, { holding: true });
  await cell(page, "A0", 1, 1).fill("-1/2");
  await expect.poll(() => workersCount(page, "held")).toBe(3);
  await setWorkers(page, { holding: false });
  await page.evaluate(() => window.workers.deliver());
  await expectVerdicts(page, { positivity: "no" });
});

test("a script that is put into the page does not run", async ({ page, faults }) => {
  await open(page);
  const ran = await page.evaluate(() => {
    const script = document.createElement("script");
    script.text = "window.ran = true";
    document.body.append(script);
    return "ran" in window;
  });
  expect(ran).toBe(false);
  await expect.poll(() => faults.splice(0).join()).toContain("Content Security Policy");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the page says what it needs", async ({ page }) => {
    await page.goto("./");
    await expect(page.locator("noscript p")).toBeVisible();
    await expect(page.getByText("Loading…")).toBeHidden();
  });
});
