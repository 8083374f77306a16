// The cases with known answers, through the wasm build, whose big integers have 32-bit words.

import assert from "node:assert/strict";
import { test } from "node:test";

import { fraction, minus, over, plus, times, toNumber } from "./fraction.js";
import { analyze, cases, readMatrix } from "./installed.js";

/** Keys that `wanted` leaves out are not checked. A decimal in it is approximate. */
function assertHolds(found, wanted, path) {
  if (typeof wanted === "object") {
    assert.equal(typeof found, "object", path);
    if (Array.isArray(wanted)) assert.equal(found.length, wanted.length, path);
    for (const [key, part] of Object.entries(wanted)) assertHolds(found[key], part, `${path}.${key}`);
  } else if (typeof wanted === "number" && (typeof found === "number" || wanted % 1 !== 0)) {
    const distance = Math.abs(toNumber(fraction(found)) - wanted);
    assert.ok(distance <= 1e-9 * Math.max(Math.abs(wanted), 1), `${path}: ${found}, not ${wanted}`);
  } else {
    assert.deepEqual(fraction(found) ?? found, fraction(wanted) ?? wanted, `${path}: ${found}, not ${wanted}`);
  }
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
  for (const [point, delay, value] of wanted.samples.map((sample) => sample.map(fraction))) {
    assert.deepEqual(transferAt(system, point, delay), value);
  }
}

function encoded(text, encoding) {
  if (!encoding) return text;
  if (encoding === "utf-16") return Buffer.from(`\ufeff${text}`, "utf16le");
  const page = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => page.indexOf(character));
}

for (const { name, problem, text, encoding, expect, refused } of cases) {
  test(name, () => {
    const run = () => (problem ? analyze(problem) : readMatrix(encoded(text, encoding)));
    if (refused) {
      assert.throws(run, (error) => error.message.toLowerCase().includes(refused.toLowerCase()));
    } else if (problem) {
      const [report, { realization, ...rest }] = [run(), expect];
      if (realization) assertRealizes(report.realization, realization);
      assertHolds(report, rest, "report");
    } else {
      assertHolds(run(), expect, "matrix");
    }
  });
}
