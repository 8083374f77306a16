// The npm tarball, installed in a folder outside the checkout. `scripts/package npm` writes it.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const folder = mkdtempSync(join(tmpdir(), "delaylab-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const tarball = readdirSync("target/package").find((name) => name.endsWith(".tgz"));
writeFileSync(join(folder, "package.json"), '{"type": "module"}');
writeFileSync(join(folder, "entry.js"), 'export * from "delaylab";');
const install = ["install", "--offline", "--no-audit", resolve("target/package", tarball)];
execFileSync("npm", install, { cwd: folder });

export const { analyze, readMatrix } = await import(pathToFileURL(join(folder, "entry.js")));

/**
 * Reads JSON and boxes the numbers written with a point or an exponent, which are approximate: 0.0 is not 0.
 *
 * @param {string} text
 */
function withBoxedDecimals(text) {
  const stringOrDecimal = /"(?:\\.|[^"\\])*"|-?\d+[.e][\d.e+-]*/gi;
  const marked = text.replace(stringOrDecimal, (token) => (token[0] === '"' ? token : `{"$decimal": ${token}}`));
  return JSON.parse(marked, (_, value) => (value?.$decimal === undefined ? value : new Number(value.$decimal)));
}

/** The cases with known answers. */
export const cases = readdirSync("tests/cases").flatMap((name) => {
  const text = readFileSync(join("tests/cases", name), "utf8");
  const boxed = withBoxedDecimals(text);
  return JSON.parse(text).map((plain, i) => ({ ...plain, expect: boxed[i].expect }));
});
