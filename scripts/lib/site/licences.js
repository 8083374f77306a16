// The notices that must go with a copy of the site: its own, its libraries' and its fonts'.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * @typedef {object} Crate
 * @property {string} name
 * @property {string} version
 * @property {string | null} license
 * @property {string | null} source Null for the project's own crates.
 * @property {string[]} authors
 * @property {string} manifest_path
 */

/**
 * @param {string} command
 * @returns {string}
 */
function cargo(command) {
  return execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1 << 28 });
}

/** @returns {Crate[]} The crates of others that the module is linked from. */
function linkedCrates() {
  const tree = cargo(
    "tree --locked -p delaylab-web --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none",
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {Crate[]} */
  const crates = JSON.parse(cargo("metadata --locked --format-version 1")).packages;
  return crates.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function licenceTexts(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /licen[cs]e|copying|notice|ofl/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
}

/** @returns {string} Each distinct licence text once, under the names of all that it covers. */
export function licenceNotices() {
  const crates = linkedCrates();
  const holders = [
    { name: "Delay Lab", folder: "." },
    { name: "the fonts", folder: "web/fonts" },
    ...crates.map(({ name, manifest_path }) => ({ name, folder: dirname(manifest_path) })),
  ];
  /** @type {Map<string, {text: string, names: Set<string>}>} */
  const licences = new Map();
  for (const { name, folder } of holders) {
    for (const text of licenceTexts(folder)) {
      const words = text.replace(/\s+/g, " ");
      const licence = licences.get(words) ?? { text, names: new Set() };
      licence.names.add(name);
      licences.set(words, licence);
    }
  }
  const list = crates.map(({ name, version, license, authors }) =>
    [`${name} ${version}`, license, ...authors.map((author) => author.replace(/ *<.*/, ""))].join(
      "; ",
    ),
  );
  const opening = `Delay Lab is licensed under MIT OR Apache-2.0. It is built with Rust's standard library
(MIT OR Apache-2.0; The Rust Project Developers) and these libraries:\n\n${list.join("\n")}`;
  const texts = [...licences.values()].map(
    ({ text, names }) => `For ${[...names].join(", ")}:\n\n${text}`,
  );
  return `${[opening, ...texts].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
