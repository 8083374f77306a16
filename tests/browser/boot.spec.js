import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";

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

const MODULE_URL = "**/assets/*.wasm.gz";

/** The module's file, as it is published. */
function gzippedModule() {
  const name = readdirSync(join(DIST, "assets")).find((name) => name.endsWith(".wasm.gz"));
  return readFileSync(join(DIST, "assets", name));
}

test("the page says that it is loading until it has started", async ({ page }) => {
  const asked = new Promise((resolve) => page.route(MODULE_URL, resolve, { times: 1 }));
  await page.goto("./", { waitUntil: "commit" });
  await expect(page.getByText("Loading…")).toBeVisible();
  await (await asked).continue();
  await started(page);
});

test("a module that does not arrive is explained", async ({ page, faults }) => {
  await page.route(MODULE_URL, (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("the server answered 404");
  faults.length = 0;
});

for (const [habit, headers, encode] of [
  ["takes .gz for an encoding", { "Content-Encoding": "gzip", "Content-Type": "application/wasm" }, (file) => file],
  ["compresses it again", { "Content-Encoding": "gzip", "Content-Type": "application/gzip" }, gzipSync],
  ["calls it text", { "Content-Type": "text/plain", "X-Content-Type-Options": "nosniff" }, (file) => file],
]) {
  test(`the module starts from a host that ${habit}`, async ({ page }) => {
    const body = encode(gzippedModule());
    const host = createServer((request, response) => {
      if (!request.url.endsWith(".wasm.gz")) {
        return response.end(readFileSync(join(DIST, request.url === "/" ? "index.html" : request.url)));
      }
      // The first byte goes alone, since a network may cut a file anywhere.
      response.writeHead(200, headers).write(body.subarray(0, 1), () => response.end(body.subarray(1)));
    });
    await new Promise((listening) => host.listen(0, "127.0.0.1", listening));
    try {
      await open(page, `http://127.0.0.1:${host.address().port}/`);
      await expectVerdicts(page, { positivity: "yes" });
    } finally {
      await page.close();
      host.close().closeAllConnections();
    }
  });
}

for (const [what, body, message] of [
  ["a login page", () => "<!doctype html>", "something else in place of the program"],
  ["half of the file", () => gzippedModule().subarray(0, 100_000), "It could not start"],
]) {
  test(`${what} in place of the module is explained`, async ({ page }) => {
    await page.route(MODULE_URL, (route) => route.fulfill({ body: body() }));
    await page.goto("./");
    await expect(page.getByRole("status")).toContainText(message);
  });
}

for (const [feature, remove] of [
  ["WebAssembly", () => delete window.WebAssembly],
  ["decompression streams", () => delete window.DecompressionStream],
  ["popovers", () => delete HTMLElement.prototype.showPopover],
]) {
  test(`a browser without ${feature} is told so, in both editions`, async ({ page }) => {
    await page.addInitScript(remove);
    for (const address of ["./", "delaylab.html"]) {
      await page.goto(address);
      await expect(page.getByRole("status")).toContainText(`which lacks ${feature}. It needs Chrome`);
    }
  });
}

test("the module names no folder of the machine that built it", () => {
  const module = gunzipSync(gzippedModule());
  for (const folder of [`${process.cwd()}/`, join(homedir(), ".cargo"), join(homedir(), ".rustup"), "registry/src"]) {
    expect(module.includes(folder), folder).toBe(false);
  }
});

test("a panic in the page says where it happened", async ({ page, faults }) => {
  await open(page);
  // The view library takes it for granted that it can make an element.
  await page.evaluate(() => {
    const createElement = document.createElement.bind(document);
    document.createElement = (tag) => createElement(tag === "input" ? "not a tag" : tag);
  });
  await page.getByRole("button", { name: "More states" }).click();
  await expect(page.locator(".stopped")).toContainText("Delay Lab has stopped");
  await expect(page.locator(".stopped code")).toHaveText(/^tachys-[\d.]+\/src\/.*\.rs:\d+:\d+: ./);
  await page.close();
  faults.length = 0;
});

test("a panic in the worker says where it happened", async ({ page, faults }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message instanceof WebAssembly.Module ? message : "not a request");
    };
  });
  await open(page);
  await expect(page.locator(".notices")).toContainText(/stopped unexpectedly.* at web\/src\/jobs\/message\.rs:\d+:\d+: /);
  await page.close();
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
  await expect.poll(() => workersCount(page, "held")).toBe(4);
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
