// The system's Firefox, through Puppeteer.

import assert from "node:assert/strict";
import { after } from "node:test";

import puppeteer from "puppeteer-core";

import { findBrowser } from "../../scripts/lib/browsers.js";
import { TIMEOUT, smokeTests } from "./scenario.js";

const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: findBrowser("FIREFOX", ["firefox", "firefox-esr"]),
  defaultViewport: { width: 1366, height: 768 },
  timeout: TIMEOUT,
});
const page = await browser.newPage();
/** @type {string[]} Unlike the scenario's own list, this has the errors at the page's start too. */
const errors = [];
page.on("pageerror", (error) => errors.push(error.message));

after(async () => {
  await browser.close();
  assert.deepEqual(errors, []);
});

smokeTests("firefox", {
  open: (url) => page.goto(url, { timeout: TIMEOUT }),
  evaluate: (action, argument) => page.evaluate(action, argument),
  type: (text) => page.keyboard.type(text),
  screenshot: () => page.screenshot(),
});
