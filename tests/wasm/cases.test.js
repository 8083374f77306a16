// The cases with known answers, through the wasm build, whose big integers have 32-bit words.

import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";

import { assertSameOnCommandLine } from "../support/command-line.js";
import { assertStabilizes } from "./feedback.js";
import { fraction, minus, over, plus, times, toNumber } from "./fraction.js";
import { analyze, cases, readMatrix } from "./installed.js";

/**
 * Keys that `wanted` leaves out are not checked, and a decimal in it is approximate. An object in place of a list
 * picks entries by their index ("-1" is the last), and "no|undecided" allows either.
 *
 * @param {any} found
 * @param {any} wanted
 * @param {string} path
 * @param {number} tolerance
 */
function assertHolds(found, wanted, path, tolerance = 1e-9) {
  const message = `${path}: ${found}, not ${wanted}`;
  if (wanted instanceof Number || (typeof wanted === "number" && typeof found === "number")) {
    const distance = Math.abs(toNumber(fraction(found)) - Number(wanted));
    assert.ok(distance <= tolerance * Math.max(Math.abs(Number(wanted)), 1), message);
  } else if (wanted === null) {
    assert.equal(found ?? null, null, message);
  } else if (typeof wanted === "object") {
    assert.equal(typeof found, "object", path);
    if (Array.isArray(wanted)) assert.equal(found.length, wanted.length, path);
    for (const [key, part] of Object.entries(wanted)) {
      assertHolds(Array.isArray(found) ? found.at(Number(key)) : found[key], part, `${path}.${key}`, tolerance);
    }
  } else if (typeof wanted === "string" && !fraction(wanted)) {
    assert.ok(wanted.split("|").includes(found), message);
  } else {
    assert.deepEqual(fraction(found) ?? found, fraction(wanted) ?? wanted, message);
  }
}

/**
 * Every listed sample must lie within the report's own stated error of a formula in t, and go on until `until`.
 * The formula may be `a if condition else b`.
 *
 * @param {any} responses
 * @param {{of: (string | number)[], column: number, formula: string, until: number}} curve
 */
function assertFollows(responses, { of, column, formula, until }) {
  const rows = of.reduce((part, key) => part[key], responses);
  const functions = Object.fromEntries(Object.getOwnPropertyNames(Math).map((name) => [name, Math[name]]));
  const code = formula.replace(/^(.*?) if (.*?) else (.*)$/, "$2 ? $1 : $3");
  const wanted = responses.times.map(runInNewContext(`(t) => ${code}`, functions));
  const misses = wanted.map((value, i) => Math.abs(rows[i][column] - value));
  const miss = Math.max(...misses) / Math.max(...wanted.map(Math.abs));
  assert.ok(miss <= Math.min(Math.max(1e-6, 3 * responses.error), 1e-2), `off by ${miss}, not ${responses.error}`);
  assert.ok(responses.times.at(-1) >= until * (1 - 1e-9), `the responses end at ${responses.times.at(-1)}`);
}

/** c (point·I − Σ A_j delay^j)⁻¹ b + d, by Gauss–Jordan elimination. */
function transferAt({ A, B, C, D }, point, delay) {
  const sum = (i, j) => A.reduceRight((higher, a) => plus(times(higher, delay), fraction(a[i][j])), fraction(0));
  let rows = A[0].map((row, i) => [
    ...row.map((_, j) => minus(i === j ? point : fraction(0), sum(i, j))),
    fraction(B[0][i][0]),
  ]);
  for (const j of rows.keys()) {
    const chosen = rows.findIndex((row, i) => i >= j && row[j][0] !== 0n);
    [rows[j], rows[chosen]] = [rows[chosen], rows[j]];
    const pivot = rows[j].map((entry) => over(entry, rows[j][j]));
    rows = rows.map((row, i) => (i === j ? pivot : row.map((entry, l) => minus(entry, times(row[j], pivot[l])))));
  }
  return rows.reduce((total, row, i) => plus(total, times(fraction(C[0][i]), row.at(-1))), fraction(D[0][0]));
}

/** A realization is not unique, so it is checked by its signs, its size and its transfer function. */
function assertRealizes({ verdict, system }, wanted) {
  assert.equal(verdict, wanted.verdict);
  if (verdict !== "yes") return;
  for (const [index, matrix] of [...system.A, ...system.B, system.C, system.D].entries()) {
    const isFree = (i, j) => system.kind === "continuous" && index === 0 && i === j;
    assert.ok(matrix.every((row, i) => row.every((entry, j) => isFree(i, j) || fraction(entry)[0] >= 0n)));
  }
  assert.ok(system.A[0].length <= wanted.states && system.A.length <= wanted.delays + 1);
  assert.equal(system.B.length, 1);
  for (const [point, delay, values] of wanted.samples) {
    for (const [i, row] of (Array.isArray(values) ? values : [[values]]).entries()) {
      for (const [j, value] of row.entries()) {
        const B = [system.B[0].map((gains) => [gains[j]])];
        const entry = { ...system, B, C: [system.C[i]], D: [[system.D[i][j]]] };
        assert.deepEqual(transferAt(entry, fraction(point), fraction(delay)), fraction(value));
      }
    }
  }
}

/**
 * Node has only decoders, so each character's one or two bytes are found by trying them.
 *
 * @param {string} text
 * @param {string} [encoding]
 * @returns {string | Uint8Array}
 */
function encoded(text, encoding) {
  if (!encoding) return text;
  if (encoding === "utf-16") return Buffer.from(`\ufeff${text}`, "utf16le");
  const decoder = new TextDecoder(encoding);
  const codes = Array.from({ length: 0x10000 }, (_, code) => (code < 0x100 ? [code] : [code >> 8, code & 0xff]));
  const characters = codes.map((bytes) => decoder.decode(Uint8Array.from(bytes)));
  return Uint8Array.from([...text].flatMap((character) => codes[characters.indexOf(character)]));
}

for (const { name, problem, text, base64, encoding, expect, refused, tolerance, curve } of cases) {
  test(name, () => {
    const file = () => (base64 ? Buffer.from(base64, "base64") : encoded(text, encoding));
    const run = () => (problem ? analyze(problem) : readMatrix(file()));
    if (refused) {
      assert.throws(run, (error) => error.message.toLowerCase().includes(refused.toLowerCase()));
    } else if (problem) {
      const [report, { realization, ...rest }] = [run(), expect];
      if (realization) assertRealizes(report.realization, realization);
      if (expect.feedback) assertStabilizes(report.feedback, problem.system);
      if (curve) assertFollows(report.responses, curve);
      assertHolds(report, rest, "report", tolerance);
      assertSameOnCommandLine(report, JSON.stringify(problem));
    } else {
      assertHolds(run(), expect, "matrix", tolerance);
    }
  });
}
