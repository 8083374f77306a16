// Minifies scripts and styles, and lowers any syntax that the oldest supported browsers lack.

import { transformSync } from "esbuild";

/** Also named in web/js/requirements.js and docs/hosting.md. */
const OLDEST_BROWSERS = ["chrome114", "edge114", "firefox125", "safari17"];

/**
 * @param {string} source
 * @param {"js" | "css"} language
 * @param {string[]} [target]
 * @returns {string}
 */
export function minify(source, language, target = OLDEST_BROWSERS) {
  return transformSync(source, { loader: language, minify: true, target }).code;
}
