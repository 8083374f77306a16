// Turns Trunk's release build into the published site and the one-file edition.
//
//   node main.js TRUNK_OUTPUT OUTPUT

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";

import { licenceNotices } from "./licences.js";
import { minify } from "./minify.js";
import { readTrunkBuild, writePage } from "./page.js";

const [input, output] = process.argv.slice(2);
const build = readTrunkBuild(input);
// Compressed here, so that it is small from a host that compresses nothing, and in the one-file edition.
const gzippedModule = gzipSync(readFileSync(build.module), { level: 9 });
const notices = licenceNotices();

/** @type {Map<string, string | Buffer>} */
const site = new Map();

/**
 * A short name for some content.
 * @param {string | Buffer} content
 * @returns {string}
 */
function digest(content) {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/**
 * Adds a file to the site, and returns its name there, which changes with its content.
 * @param {string} name
 * @param {Buffer} content
 * @returns {string}
 */
function addAsset(name, content) {
  const hashed = `assets/${basename(name).replace(".", `-${digest(content)}.`)}`;
  site.set(hashed, content);
  return hashed;
}

const moduleName = addAsset("delaylab.wasm.gz", gzippedModule);
const page = writePage(build, {
  fontUrl: addAsset,
  head: `<link rel="preload" href="${moduleName}" as="fetch" crossorigin>`,
  bindingsData: `data-module="${moduleName}" data-service-worker="service-worker.js"`,
});
const serviceWorker = minify(readFileSync("web/js/offline/service-worker.js", "utf8"), "js");
const release = { id: digest(page + serviceWorker), files: [...site.keys()], module: moduleName };
site.set("index.html", page.replace("</head>", `<meta name="release" content="${release.id}">$&`));
site.set("service-worker.js", `const RELEASE=${JSON.stringify(release)};${serviceWorker}`);
const firstLoad = [...site.values()].reduce((sum, file) => sum + gzipSync(file).length, 0);

const escapedNotices = notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
site.set(
  "delaylab.html",
  writePage(build, {
    fontUrl: (_, font) => `data:font/woff2;base64,${font.toString("base64")}`,
    body: `<template id="licences">${escapedNotices}</template>
<script id="module" type="application/octet-stream">${gzippedModule.toString("base64")}</script>`,
  }),
);
site.set("licences.txt", notices);

rmSync(output, { recursive: true, force: true });
mkdirSync(join(output, "assets"), { recursive: true });
for (const [name, content] of site) writeFileSync(join(output, name), content);
console.log(
  `The site is in ${output}/. A first visit loads ${Math.ceil(firstLoad / 1000)} KB gzipped.`,
);
