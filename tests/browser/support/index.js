// What every browser test imports: `test` with the site served and watched, and common steps.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

import { serve } from "../../../scripts/lib/server.js";

export { expect };

/** The built site. */
export const DIST = resolve(process.env.DIST ?? "dist");

export const test = base.extend({
  site: [
    async ({}, use) => {
      const site = await serve(DIST, { port: Number(process.env.PORT ?? 0) });
      await use(site);
      await site.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site.url),

  // Fails a test on any uncaught error, console error or request that leaves the page's own site.
  // A test that provokes one on purpose takes it out of this list.
  faults: [
    async ({ context }, use) => {
      const faults = [];
      const sites = new Set();
      context.on("weberror", (event) => faults.push(`uncaught: ${event.error().stack}`));
      context.on("console", (message) => {
        if (message.type() === "error") faults.push(`console: ${message.text()}`);
      });
      context.on("request", (request) => {
        const { protocol, hostname, origin } = new URL(request.url());
        if (["blob:", "data:", "file:"].includes(protocol)) return;
        if (request.isNavigationRequest() && hostname === "127.0.0.1") sites.add(origin);
        if (!sites.has(origin)) faults.push(`left the site: ${request.url()}`);
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

/** Waits until the page has started. */
export async function started(page) {
  await expect(page.locator("#boot")).toHaveCount(0);
  await expect(page.locator(".workspace-editor > *").first()).toBeAttached();
}

/** Opens the explorer, at an address relative to the site or a whole one. */
export async function open(page, address = "./") {
  await page.goto(address);
  await started(page);
}

/** A JSON file of the project, by its path from the top folder. */
export function readJson(path) {
  return JSON.parse(readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8"));
}

/** A problem of the gallery, by the name of its file. */
export function example(name) {
  return readJson(`examples/${name}.json`);
}

/** Opens a problem, given as an object, through the page's file input. */
export async function loadProblem(page, problem) {
  const buffer = Buffer.from(JSON.stringify(problem));
  const file = { name: "problem.json", mimeType: "application/json", buffer };
  await page.locator("input[type=file]").first().setInputFiles(file);
}

/** A matrix cell, counted from 1: `cell(page, "A0", 1, 2)`. */
export function cell(page, matrix, row, column) {
  return page.getByLabel(`${matrix} row ${row} column ${column}`, { exact: true });
}

/** Types a list of rows into a matrix that already has that size. */
export async function fillMatrix(page, matrix, rows) {
  for (const [i, row] of rows.entries()) {
    for (const [j, entry] of row.entries()) {
      await cell(page, matrix, i + 1, j + 1).fill(String(entry));
    }
  }
}

/** The element of a verdict: positivity, stability, reachability or steering. */
export function verdict(page, name) {
  return page.locator(`[data-verdict="${name}"]`);
}

/** Waits for verdicts: `expectVerdicts(page, { positivity: "yes" })`. */
export async function expectVerdicts(page, verdicts) {
  for (const [name, value] of Object.entries(verdicts)) {
    await expect(verdict(page, name)).toHaveAttribute("data-value", value);
  }
}

/** The name and bytes of the file that `action` downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Fails on any violation that axe finds in the page as it stands, or in one part of it. */
export async function expectAccessible(page, part = ":root") {
  const { violations } = await new AxeBuilder({ page }).include(part).analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
  );
  expect(found).toEqual([]);
}

/** Waits until the worker has given its last answer. */
export async function settled(page) {
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
}
