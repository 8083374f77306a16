// A short visit to the release page, for the browsers that Playwright cannot drive. It leaves
// screenshots in test-results/.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { serve } from "../../scripts/lib/server.js";

const DIST = process.env.DIST ?? "dist";
export const TIMEOUT = 180_000;

/**
 * @typedef {object} Tab
 * @property {(url: string) => Promise<unknown>} open
 * @property {(action: (argument: any) => unknown, argument?: unknown) => Promise<any>} evaluate
 * @property {(text: string) => Promise<unknown>} type Presses keys, wherever the focus is.
 * @property {() => Promise<Uint8Array>} screenshot
 */

/**
 * Polls, since the page's security policy forbids the way in which Puppeteer itself waits.
 * @param {() => Promise<unknown>} holds
 * @param {string} what
 */
export async function until(holds, what) {
  const deadline = Date.now() + TIMEOUT;
  while (!(await holds())) {
    assert.ok(Date.now() < deadline, `still waiting for ${what}`);
    await setTimeout(100);
  }
}

/**
 * @param {Tab} tab
 * @param {string} selector
 */
function untilShown(tab, selector) {
  return until(() => tab.evaluate((it) => document.querySelector(it) !== null, selector), selector);
}

/**
 * Opens the page, and types entries that turn a verdict. The worker must finish each time.
 * @param {Tab} tab
 * @param {string} url
 */
async function explore(tab, url) {
  await tab.open(url);
  await untilShown(tab, "body:not(:has(#boot)) [data-verdict]");
  await tab.evaluate(() => {
    const errors = (window.errors = []);
    addEventListener("error", (event) => errors.push(event.message));
    addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
  });
  for (const [entry, positivity] of [
    ["-1/2", "no"],
    ["1/4", "yes"],
  ]) {
    await tab.evaluate(() => {
      const cell = document.querySelector('[aria-label="A0 row 1 column 1"]');
      cell.focus();
      cell.select();
    });
    await tab.type(entry);
    await untilShown(tab, `[data-verdict=positivity][data-value=${positivity}]`);
    await untilShown(tab, "body:not(:has([aria-busy=true]))");
  }
  assert.doesNotMatch(await tab.evaluate(() => document.body.innerText), /stopped|worker/);
  assert.deepEqual(await tab.evaluate(() => window.errors), []);
}

/**
 * Defines the tests.
 * @param {string} browser Names the folder of the screenshots.
 * @param {Tab} tab
 */
export function smokeTests(browser, tab) {
  const keepScreenshot = async (/** @type {string} */ name) => {
    mkdirSync(`test-results/${browser}`, { recursive: true });
    writeFileSync(`test-results/${browser}/${name}.png`, await tab.screenshot());
  };

  test("the site works when served, and then with the network off", async (context) => {
    const site = await serve(DIST);
    context.after(site.close);
    await explore(tab, site.url);
    await keepScreenshot("served");
    const isStored = () => navigator.serviceWorker.controller?.state === "activated";
    await until(() => tab.evaluate(isStored), "the service worker");
    await tab.open("about:blank");
    await site.close();
    await explore(tab, site.url);
    await keepScreenshot("offline");
  });

  test("the one-file edition works from a disk", async () => {
    await explore(tab, pathToFileURL(resolve(DIST, "delaylab.html")).href);
    await keepScreenshot("one-file");
  });
}
