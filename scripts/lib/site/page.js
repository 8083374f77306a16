// Takes Trunk's page apart, and writes it again with its styles and scripts inside.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { minify } from "./minify.js";

/**
 * @typedef {object} TrunkBuild
 * @property {string} folder
 * @property {string} shell The page without its styles and scripts.
 * @property {string} styles
 * @property {string} requirements The script that checks the browser.
 * @property {string} bindings The script that wasm-bindgen wrote.
 * @property {string} boot The script that starts the module.
 * @property {string} module The path of the module.
 */

const STYLESHEET = /<link rel="stylesheet" href="([^"]+)"[^>]*>/g;
const SCRIPT = /<script[^>]* src="([^"]+)"[^>]*><\/script>/g;
const PRELOAD = /<link rel="preload" href="([^"]+)"[^>]*>/;

/**
 * @param {string} folder
 * @returns {TrunkBuild}
 */
export function readTrunkBuild(folder) {
  const read = (/** @type {string} */ name) => readFileSync(join(folder, name), "utf8");
  const html = read("index.html");
  const linked = (/** @type {RegExp} */ tag) => [...html.matchAll(tag)].map(([, url]) => read(url));
  const scripts = linked(SCRIPT);
  const module = html.match(PRELOAD)?.[1];
  if (!module || scripts.length !== 3) throw new Error("Expected a module and three scripts.");
  const [requirements, bindings, boot] = scripts;
  const shell = html.replace(STYLESHEET, "").replace(SCRIPT, "").replace(PRELOAD, "");
  return {
    folder,
    shell: shell.replace(/\n\s+/g, "\n"),
    styles: minify(linked(STYLESHEET).join("\n"), "css"),
    requirements: minify(requirements, "js", ["es5"]),
    bindings: minify(bindings, "js"),
    boot: minify(boot, "js"),
    module: join(folder, module),
  };
}

/**
 * Lets only these scripts run, and no request leave the site.
 * @param {string[]} scripts
 * @returns {string}
 */
function securityPolicy(scripts) {
  const hashes = scripts.map((text) => createHash("sha256").update(text).digest("base64"));
  return [
    "default-src 'self' blob: data:",
    `script-src 'wasm-unsafe-eval' ${hashes.map((hash) => `'sha256-${hash}'`).join(" ")}`,
    "worker-src 'self' blob:",
    "style-src 'unsafe-inline'",
    "object-src 'none'",
    "base-uri 'none'",
  ].join("; ");
}

/**
 * @param {TrunkBuild} build
 * @param {object} edition
 * @param {(name: string, font: Buffer) => string} edition.fontUrl
 * @param {string} [edition.head] More elements for the head.
 * @param {string} [edition.body] More elements, before the scripts.
 * @param {string} [edition.bindingsData] The attributes that boot.js reads.
 * @returns {string}
 */
export function writePage(build, { fontUrl, head = "", body = "", bindingsData = "" }) {
  const styles = build.styles.replace(
    /url\("?(fonts\/[^")]+)"?\)/g,
    (_, name) => `url(${fontUrl(name, readFileSync(join(build.folder, name)))})`,
  );
  const policy = securityPolicy([build.requirements, build.bindings, build.boot]);
  const headEnd = `<meta http-equiv="Content-Security-Policy" content="${policy}">
${head}<style>${styles}</style></head>`;
  const bodyEnd = `<script>${build.requirements}</script>
${body}<script id="bindings" ${bindingsData}>${build.bindings}</script>
<script>${build.boot}</script></body>`;
  // Functions as replacements, so that a `$` in the text stays as it is.
  return build.shell.replace("</body>", () => bodyEnd).replace("</head>", () => headEnd);
}
