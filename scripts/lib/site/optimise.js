// Makes the site's files small.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { buildSync, transformSync } from "esbuild";

import { pack } from "./pack.js";
import { withBarePanics } from "./panics.js";

// Functions of like names have like code, which compresses better side by side.
// The features are those that Rust's wasm32 target uses.
const WASM_OPT = [
  // Classes that a dependency exports and nothing uses.
  "--remove-exports=*intounderlying*",
  // Merging long functions into their one caller makes code that compresses worse.
  "--one-caller-inline-max-function-size=30",
  "-Oz",
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
  "--enable-bulk-memory",
  "--enable-multivalue",
  "--enable-nontrapping-float-to-int",
  "--enable-reference-types",
  "--enable-sign-ext",
];

/**
 * A short name for some content.
 * @param {string | Buffer} content
 * @returns {string}
 */
export function digest(content) {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/**
 * @param {string} source
 * @param {"js" | "css"} language
 * @returns {string}
 */
export function minify(source, language) {
  return transformSync(source, { loader: language, minify: true }).code;
}

/** @returns {string} A script that defines `packing.unpack`. */
export function unpacker() {
  const entryPoints = ["web/js/packing/unpack.js"];
  const options = { bundle: true, minify: true, write: /** @type {const} */ (false) };
  return buildSync({ entryPoints, globalName: "packing", ...options }).outputFiles[0].text;
}

/**
 * The module, optimised and packed. wasm-opt is slow, so its last result is kept in the folder `cache`.
 * @param {string} path
 * @param {string} cache
 * @returns {Buffer}
 */
export function publishedModule(path, cache) {
  const module = withBarePanics(readFileSync(path));
  const optimised = join(cache, `${digest(digest(module) + WASM_OPT)}.wasm`);
  if (!existsSync(optimised)) {
    console.log("Optimising the module with wasm-opt");
    rmSync(cache, { recursive: true, force: true });
    mkdirSync(cache, { recursive: true });
    const unfinished = join(cache, "unfinished.wasm");
    writeFileSync(unfinished, module);
    const command = ["node_modules/binaryen/bin/wasm-opt", ...WASM_OPT, unfinished];
    execFileSync(process.execPath, [...command, "-o", unfinished], { stdio: "inherit" });
    renameSync(unfinished, optimised);
  }
  return pack(readFileSync(optimised));
}
