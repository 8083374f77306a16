// Makes the site's files small.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

import { transformSync } from "esbuild";

// The features are those that Rust's wasm32 target uses.
const WASM_OPT = [
  "-Oz",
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

/**
 * The module after wasm-opt. That is slow, so the last result is kept in the folder `cache`.
 * @param {string} path
 * @param {string} cache
 * @returns {Buffer}
 */
export function optimiseModule(path, cache) {
  const result = join(cache, `${digest(digest(readFileSync(path)) + WASM_OPT)}.wasm`);
  if (!existsSync(result)) {
    console.log("Optimising the module with wasm-opt");
    rmSync(cache, { recursive: true, force: true });
    mkdirSync(cache, { recursive: true });
    const unfinished = join(cache, "unfinished.wasm");
    const command = ["node_modules/binaryen/bin/wasm-opt", ...WASM_OPT, path, "-o", unfinished];
    execFileSync(process.execPath, command, { stdio: "inherit" });
    renameSync(unfinished, result);
  }
  return readFileSync(result);
}
