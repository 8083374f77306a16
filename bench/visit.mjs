// Times a repeat visit to each of some built sites, with the processor slowed four times.
//
//   node bench/visit.mjs FOLDER…

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

import { chromium } from "@playwright/test";

import { chromiumOptions } from "../scripts/lib/browsers.js";
import { serve } from "../scripts/lib/server.js";
import { watchFirstFrames } from "./page/first-frames.js";

const SLOWDOWN = 4;
const EARLIER_VISITS = 2;
const ROUNDS = Number(process.env.ROUNDS ?? 5);
/** How long a visit lasts after its first verdict, in milliseconds. */
const STAY = 1000;
const KEYSTROKES = 30;

/**
 * Types a digit into a cell and deletes it, for some seconds.
 * @param {import("@playwright/test").Page} page
 */
async function type(page) {
  await page.getByLabel("A0 row 1 column 1", { exact: true }).press("End");
  for (let index = 0; index < KEYSTROKES; index++) {
    await page.keyboard.press(index % 2 ? "Backspace" : "1", { delay: 100 });
  }
  await setTimeout(2 * STAY);
}

/**
 * Starts the browser afresh on a profile, so that only what is on disk remains of earlier visits.
 * @param {string} profile
 * @param {string} url
 * @param {boolean} edits Whether the visitor goes on to type.
 * @returns {Promise<number[]>} The milliseconds to the first verdict, and to the plots.
 */
async function visit(profile, url, edits) {
  const viewport = { width: 1366, height: 768 };
  const browser = await chromium.launchPersistentContext(profile, { ...chromiumOptions(), viewport });
  try {
    const [page] = browser.pages();
    await page.addInitScript(watchFirstFrames);
    await setTimeout(STAY / 2);
    const session = await browser.newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    await page.goto(url, { waitUntil: "commit" });
    const times = await page.evaluate(() => window.painted);
    await page.evaluate(() => navigator.serviceWorker.ready);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
    if (edits) await type(page);
    await setTimeout(STAY);
    return times;
  } finally {
    await browser.close();
  }
}

const folders = process.argv.slice(2);
const profiles = mkdtempSync(join(tmpdir(), "delaylab-"));
const sites = await Promise.all(folders.map((folder) => serve(folder)));
try {
  console.log(`| Earlier visits | Until | ${folders.join(" | ")} |\n|---|---|${"---:|".repeat(folders.length)}`);
  for (const edits of [false, true]) {
    /** @type {number[][][]} */
    const times = sites.map(() => []);
    for (let round = 0; round < EARLIER_VISITS + ROUNDS; round++) {
      const isEarlier = round < EARLIER_VISITS;
      for (const [i, { url }] of sites.entries()) {
        const time = await visit(join(profiles, `${i}-${edits}`), url, edits && isEarlier);
        if (!isEarlier) times[i].push(time);
      }
    }
    for (const [part, until] of ["the first verdict", "the plots"].entries()) {
      const medians = times.map((all) => all.map((it) => it[part]).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
      const cells = medians.map((time) => `${time.toFixed(0)} ms (${(time / medians[0]).toFixed(2)}×)`);
      console.log(`| ${edits ? "With typing" : "Only looking"} | ${until} | ${cells.join(" | ")} |`);
    }
  }
} finally {
  await Promise.all(sites.map((site) => site.close()));
  rmSync(profiles, { recursive: true });
}
