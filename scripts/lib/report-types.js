// Prints the report's TypeScript types, translated from its Rust source so that they cannot drift.
// The tests check real reports against them.

import { readdirSync, readFileSync } from "node:fs";

const SOURCE = "crates/delaylab-report/src";

/** Rust's types that JSON or TypeScript spell otherwise. @type {Record<string, string>} */
const RENAMED = {
  bool: "boolean",
  String: "string",
  Number: "Value",
  Numbers: "Value[]",
  Table: "Value[][]",
};

const PREAMBLE = `import type { Of, System } from "./problem.js";

/** An exact number is a string, such as "-5/4". An approximate one is a number, or "≈1.5e400" beyond their range. */
export type Value = string | number;
`;

/** @param {string} rust @returns {string} */
function typeName(rust) {
  const [, wrapper, inner = ""] = rust.match(/^(\w+)<(.*)>$/) ?? rust.match(/^(\[)(.*); \d+\]$/) ?? [];
  if (wrapper === "Box") return typeName(inner);
  if (wrapper === "Option") return `(${typeName(inner)} | null)`;
  if (wrapper) return `${typeName(inner)}[]`;
  return /^[fiu](\d+|size)$/.test(rust) ? "number" : (RENAMED[rust] ?? rust);
}

/** The doc comment among the lines before an item. @param {string} before @param {string} indent */
function documentation(before, indent) {
  const lines = [...before.matchAll(/\/\/\/ ?(.*)/g)].map(([, line]) => line);
  return lines.length ? `${indent}/** ${lines.join(`\n${indent} * `)} */\n` : "";
}

/** @param {string} body */
function fields(body) {
  return [...body.matchAll(/([^]*?)^ {4}pub (\w+): (.*),\n/gm)].map(([, before, name, rust]) => {
    const optional = before.includes("skip_serializing_if");
    const type = typeName(optional ? rust.replace(/^Option<(.*)>$/, "$1") : rust);
    return `${documentation(before, "  ")}  ${name}${optional ? "?" : ""}: ${type};\n`;
  });
}

/** An enum's variants are words in snake case, or else stand for their content. @param {string} body */
function variants(body) {
  return [...body.matchAll(/^ {4}([A-Z]\w*)(?:\((.*)\))?,$/gm)].map(([, name, content]) =>
    content ? typeName(content) : `"${name.replace(/\B[A-Z]/g, "_$&").toLowerCase()}"`,
  );
}

/** @param {string} source */
function declarations(source) {
  const items = source.matchAll(/((?:^(?:\/\/\/|#\[).*\n)+)pub (struct|enum) (\w+) \{\n([^]*?)^\}/gm);
  return [...items]
    .filter(([, before, , name]) => before.includes("Serialize") && name !== "InputError")
    .map(([, before, kind, name, body]) => {
      const declaration =
        kind === "struct"
          ? `interface ${name} {\n${fields(body).join("")}}`
          : `type ${name} = ${variants(body).join(" | ")};`;
      return `${documentation(before, "")}export ${declaration}\n`;
    });
}

const files = ["../../delaylab-problem/src/error.rs", ...readdirSync(`${SOURCE}/report`).map((name) => `report/${name}`)];
const sources = files.map((file) => readFileSync(`${SOURCE}/${file}`, "utf8").replaceAll("\r", ""));
process.stdout.write([PREAMBLE, ...sources.flatMap(declarations)].join("\n"));
