// Prints the report's TypeScript types, from the JSON Schema on standard input.
// The tests check real reports against them.

import { readFileSync } from "node:fs";

import { compile } from "json-schema-to-typescript";

/** @typedef {import("json-schema-to-typescript").JSONSchema} Schema */

/**
 * An optional key without a value is left out of a report, and is never null as the schema would allow.
 * @param {Schema} property
 * @returns {Schema}
 */
function withoutNull({ anyOf, ...property }) {
  delete property.default;
  if (anyOf) return { ...property, allOf: anyOf.filter(({ type }) => type !== "null") };
  if (!Array.isArray(property.type)) return property;
  return { ...property, type: property.type.filter((type) => type !== "null") };
}

/** @type {Schema} */
const schema = JSON.parse(readFileSync(0, "utf8"));
for (const { properties = {}, required } of [schema, ...Object.values(schema.definitions ?? {})]) {
  for (const [key, property] of Object.entries(properties)) {
    if (Array.isArray(required) && required.includes(key)) delete property.default;
    else properties[key] = withoutNull(property);
  }
}
const options = { additionalProperties: false, bannerComment: "", ignoreMinAndMaxItems: true };
const parts = [
  'import type { Of, System } from "./problem.js";\n',
  await compile(schema, "Report", options),
  await compile(schema.definitions?.Code ?? {}, "Code", options),
];
process.stdout.write(parts.join("\n"));
