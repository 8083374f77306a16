// The JavaScript API as its users meet it.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";

import { analyze, cases, folder, readMatrix } from "./installed.js";

const scalar = (a) => ({ system: { kind: "discrete", A: [[[a]]], B: [[[1]]] }, goal: { steps: 2 } });
const entryOf = (problem) => analyze(problem).reachability.state.matrix[0][0];

test("the example in the README prints what it says", () => {
  const readme = readFileSync(join(folder, "node_modules/delaylab/README.md"), "utf8");
  const [, example, printed] = readme.match(/```js\n([^]*?) \/\/ (.*)\n```/);
  writeFileSync(join(folder, "example.js"), example);
  const output = execFileSync(process.execPath, ["example.js"], { cwd: folder, encoding: "utf8" });
  assert.equal(output.trim(), printed);
});

test("numbers arrive as they were written", () => {
  const long = "1234567890".repeat(4);
  assert.equal(entryOf(scalar(0.1)), "1/10");
  assert.equal(entryOf(scalar(1e-7)), "1/10000000");
  assert.equal(entryOf(scalar(BigInt(long))), long);
  const text = JSON.stringify(scalar("long")).replace('"long"', long);
  assert.equal(entryOf(text), long);
  assert.equal(entryOf(new TextEncoder().encode(text)), long);
  assert.equal(entryOf({ ...scalar(0), system: { ...scalar(0).system, A: [[Float64Array.of(0.5)]] } }), "1/2");
});

test("a report is plain JSON", () => {
  const report = analyze(cases.find(({ expect }) => expect?.steering).problem, { full: true });
  assert.deepEqual(report, JSON.parse(JSON.stringify(report)));
});

test("a refusal has its code, place and cause", () => {
  const place = { key: "system.A[0]", row: 1, column: 1 };
  assert.throws(() => analyze(scalar("1/0")), { name: "InputError", code: "undefined", place, cause: "division by zero" });
  assert.throws(() => analyze(scalar(NaN)), { place, cause: /not a finite number/ });
  const circular = {};
  circular.system = circular;
  for (const nonsense of [undefined, null, 7, [], () => {}, circular]) {
    assert.throws(() => analyze(nonsense), { name: "InputError" });
    assert.throws(() => readMatrix(nonsense), { name: "InputError" });
  }
});

test("entries at the limits fit on the stack", () => {
  assert.equal(entryOf(scalar(`${"1+".repeat(4999)}1`)), "5000");
  assert.equal(entryOf(scalar(`${"1^(0+1*-".repeat(64)}1${")".repeat(64)}`)), "1");
  assert.throws(() => analyze(scalar("(".repeat(9000))), { cause: /nested deeper/ });
  assert.throws(() => analyze(`{"system": ${"[".repeat(1e5)}${"]".repeat(1e5)}}`), { name: "InputError" });
});

test("problems and their reports have the declared types", () => {
  const lines = cases
    .filter(({ problem, expect }) => problem && expect)
    .filter(({ problem }, index) => index < 40 || problem.system.kind !== "discrete" || index % 4 === 0)
    .map(({ problem }) => `check(${JSON.stringify(problem)}, ${JSON.stringify(analyze(problem))});`);
  const source = `import { analyze, type Problem, type Report } from "delaylab";
    const check = (problem: Problem, report: Report) => analyze(problem).version === report.version;
    // @ts-expect-error: a misspelt key
    analyze({ system: { kind: "transfer", T: [["1/z"]] }, goal: { stpes: 3 } });
    ${lines.join("\n")}`;
  writeFileSync(join(folder, "typed.ts"), source);
  const flags = "--strict --noEmit --module nodenext --target es2023 --lib es2023 typed.ts".split(" ");
  const compiler = resolve("node_modules/typescript/bin/tsc");
  const run = spawnSync(process.execPath, [compiler, ...flags], { cwd: folder, encoding: "utf8" });
  assert.equal(run.status, 0, run.stdout.slice(0, 2000));
});
