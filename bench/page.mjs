// Measures the built page: the size of a first visit, and the time from an edit to the repaint.
//
//   scripts/build && node bench/page.mjs        DIST names another folder than dist/

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { chromiumOptions } from "../scripts/lib/browsers.js";
import { serve } from "../scripts/lib/server.js";
import { timeFirstChart } from "./page/chart.js";
import { watchRepaints } from "./page/repaint.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("./page/repaint.js").Repaint} Repaint */

const FRAME = 1000 / 60;
const WARM_UP = 10;
const SAMPLES = Number(process.env.SAMPLES ?? 100);
/** The milliseconds between edits: a quick typist's, and none while dragging. */
const PAUSE = { typing: 100, dragging: 0 };

/** @param {string} path */
const local = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * Times the repaint after each of a series of edits.
 * @param {Page} page
 * @param {string} event The event that begins an edit.
 * @param {number} pause
 * @param {(index: number) => Promise<void>} edit
 * @returns {Promise<Repaint[]>}
 */
async function sample(page, event, pause, edit) {
  const repaints = await page.evaluateHandle(watchRepaints, event);
  for (let index = 0; index < WARM_UP + SAMPLES; index++) {
    await edit(index);
    await setTimeout(pause);
  }
  await page.waitForFunction(([list, count]) => list.length >= count, /** @type {const} */ ([repaints, WARM_UP + SAMPLES]));
  return (await repaints.jsonValue()).slice(WARM_UP);
}

/**
 * Types a third decimal into a cell, and deletes it again.
 * @param {Page} page
 */
async function typing(page) {
  await page.getByLabel("A0 row 2 column 1", { exact: true }).focus();
  await page.keyboard.press("End");
  return sample(page, "keydown", PAUSE.typing, (index) =>
    page.keyboard.press(index % 2 ? "Backspace" : String(1 + (index % 9))),
  );
}

/**
 * Drags a control to and fro.
 * @param {Page} page
 * @param {import("@playwright/test").Locator} control
 * @param {number} from Where to take hold of it, as a part of its width.
 */
async function dragging(page, control, from) {
  const box = await control.boundingBox();
  if (!box) throw new Error("The control to drag is not shown.");
  const [x, y] = [box.x + from * box.width, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const repaints = await sample(page, "pointermove", PAUSE.dragging, (index) =>
    page.mouse.move(x + 8 * (1 + Math.abs((index % 16) - 8)), y),
  );
  await page.mouse.up();
  return repaints;
}

/**
 * Opens a problem, and waits for the whole of its report.
 * @param {Page} page
 * @param {string} name
 */
async function open(page, name) {
  await page.locator("input[type=file]").first().setInputFiles(local(`problems/${name}.json`));
  await page.getByLabel("A2 row 4 column 4", { exact: true }).waitFor();
  await page.locator(".results[aria-busy=false]").waitFor();
}

/**
 * @param {string} name
 * @param {Repaint[]} repaints
 * @returns {string}
 */
function timingRow(name, repaints) {
  const times = repaints.map(({ work }) => work).sort((a, b) => a - b);
  const quantile = (/** @type {number} */ q) => times[Math.ceil(q * times.length) - 1].toFixed(1);
  const onTime = repaints.filter(({ shown, work }) => shown && work <= FRAME).length;
  return `| ${name} | ${quantile(0.5)} | ${quantile(0.95)} | ${onTime} of ${times.length} |`;
}

/** @param {string[]} files */
function printSizes(files) {
  const sizes = files.map((file) => gzipSync(readFileSync(file)).length / 1000);
  console.log("| First load | KB gzipped |\n|---|---:|");
  files.forEach((file, i) => console.log(`| ${basename(file)} | ${sizes[i].toFixed(1)} |`));
  console.log(`| Total (aim: about 2,000) | ${sizes.reduce((a, b) => a + b).toFixed(1)} |\n`);
}

const site = await serve(process.env.DIST ?? local("../dist"));
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready);
  printSizes([...new Set(site.requests)]);

  console.log("| To the repaint | Median, ms | 95th percentile, ms | By the next frame |\n|---|---:|---:|---:|");
  await open(page, "classroom");
  console.log(timingRow("Keystroke, classroom", await typing(page)));
  const cell = page.getByLabel("A0 row 4 column 3", { exact: true });
  console.log(timingRow("Drag of a cell, classroom", await dragging(page, cell, 0.5)));
  await open(page, "loop");
  await page.locator(".lane").first().waitFor({ state: "attached" });
  console.log(timingRow("Drag of τ, loop", await dragging(page, page.locator(".painted input"), 0.05)));
  await open(page, "chart");
  console.log(`\nThe chart's first picture comes ${(await page.evaluate(timeFirstChart)).toFixed(0)} ms after its tab is pressed.`);
} finally {
  await browser.close();
  await site.close();
}
