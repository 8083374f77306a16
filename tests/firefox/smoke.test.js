// The release page in the system's Firefox, which Playwright cannot drive. It leaves screenshots in
// test-results/firefox/.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import puppeteer from "puppeteer-core";

import { findBrowser } from "../../scripts/lib/browsers.js";
import { serve } from "../../scripts/lib/server.js";

const DIST = process.env.DIST ?? "dist";
const SCREENSHOTS = "test-results/firefox";
const TIMEOUT = 180_000;

let browser;

before(async () => {
  mkdirSync(SCREENSHOTS, { recursive: true });
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", ["firefox", "firefox-esr"]),
    defaultViewport: { width: 1366, height: 768 },
    timeout: TIMEOUT,
  });
});

after(() => browser.close());

/** Polls, since the page's security policy forbids the way in which Puppeteer itself waits. */
async function until(page, condition, argument) {
  const deadline = Date.now() + TIMEOUT;
  while (!(await page.evaluate(condition, argument))) {
    assert.ok(Date.now() < deadline, `still waiting for ${argument ?? condition}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** Waits for a verdict, and for the worker's last answer. */
async function expectPositivity(page, value) {
  const selector = `[data-verdict=positivity][data-value=${value}]`;
  await until(page, (selector) => document.querySelector(selector) !== null, selector);
  await until(page, () => !document.querySelector("[aria-busy=true]"));
}

/** Opens the page, types into it and returns it. */
async function explore(url, name) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(url, { timeout: TIMEOUT });
  await until(page, () => !document.getElementById("boot"));
  for (const [entry, positivity] of [
    ["-1/2", "no"],
    ["1/4", "yes"],
  ]) {
    await page.evaluate(() => {
      const cell = document.querySelector('[aria-label="A0 row 1 column 1"]');
      cell.focus();
      cell.select();
    });
    await page.keyboard.type(entry);
    await expectPositivity(page, positivity);
  }
  await page.screenshot({ path: `${SCREENSHOTS}/${name}.png` });
  assert.doesNotMatch(await page.evaluate(() => document.body.innerText), /stopped|worker/);
  assert.deepEqual(errors, []);
  return page;
}

test("the site works when served, and then with the network off", async (context) => {
  const site = await serve(DIST);
  context.after(site.close);
  const page = await explore(site.url, "served");
  await until(page, () => navigator.serviceWorker.controller?.state === "activated");
  await page.close();
  await site.close();
  await explore(site.url, "offline");
});

test("the one-file edition works from a disk", async () => {
  await explore(pathToFileURL(resolve(DIST, "delaylab.html")).href, "one-file");
});
