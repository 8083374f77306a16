// Finds the system's browsers, for the tests and the benchmarks.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * The program named by an environment variable, or else the first of `names` on PATH.
 * @param {string} setting
 * @param {string[]} names
 * @returns {string}
 */
export function findBrowser(setting, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] || candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`Install ${names[0]}, or set ${setting} to the browser's path.`);
  return found;
}

/** @returns {import("@playwright/test").LaunchOptions} */
export function chromiumOptions() {
  return {
    executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic"],
  };
}
