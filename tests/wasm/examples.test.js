// The gallery's examples, through the wasm build.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { assertSameOnCommandLine } from "../support/command-line.js";
import { analyze } from "./installed.js";

for (const name of readdirSync("examples")) {
  test(`${name} has the same report on the command line`, () => {
    const text = readFileSync(join("examples", name), "utf8");
    assertSameOnCommandLine(analyze(text), text);
  });
}
